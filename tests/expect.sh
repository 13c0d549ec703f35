# For the tests that are shell scripts.

passed=0

# expect TEXT COMMAND...: the command succeeds, and its output has the text.
expect() {
    text=$1
    shift
    if output=$("$@" 2>&1) && printf '%s' "$output" | grep -qF -- "$text"; then
        passed=$((passed + 1))
    else
        printf 'FAILED: %s\n%s\n' "$*" "$output"
        exit 1
    fi
}

# fails COMMAND...: succeeds if the command does not.
fails() {
    ! "$@"
}
