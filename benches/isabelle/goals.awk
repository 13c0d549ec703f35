# Sums up the file that Goals.thy writes.

function add(name, time) {
    all[name]++
    if (time ~ /^-/) name = name ", failing"
    for (k = ++count[name]; k > 1 && times[name, k - 1] > absolute(time); k--) times[name, k] = times[name, k - 1]
    times[name, k] = absolute(time)
}
function absolute(time) { return time < 0 ? -time : time + 0 }
function median(name) { return times[name, int((count[name] + 1) / 2)] }
function show(name) {
    if (all[name]) printf "%s: %d of %d, the median in %d ms\n", name, count[name], all[name], median(name)
}

BEGIN { FS = "\t" }
seen[$1, $2]++ { next }
{ add($3, $4) }
$3 == "hard" { add("hard, with their lemmas", $5) }
$6 != "" { add("the search", $6) }
$6 ~ /^[0-9]/ { add("a stock proof too", $7) }
$8 != "" { add("Sledgehammer", $8) }
END {
    show("easy"); show("hard"); show("hard, with their lemmas")
    name = "hard, failing"
    printf "a failure: the median %d ms, the slowest %d ms\n", median(name), times[name, count[name]]
    show("the search"); show("a stock proof too"); show("Sledgehammer")
}
