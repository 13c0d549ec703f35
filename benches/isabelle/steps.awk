# Sums up the file that Steps.thy and Closure.thy write.

BEGIN { FS = "\t" }
$1 == "closure" { print $2 }
$1 == "solver" { calls += $3; ours += $4; theirs += $5 }
$1 == "step" && !seen[$2, $3]++ {
    steps++
    if ($4 == "solved") {
        for (k = ++solved; k > 1 && leads[k - 1] > $6 / $5; k--) leads[k] = leads[k - 1]
        leads[k] = $6 / $5
    } else if ($4 != "failed") print $2, $3, $4
    else if ($5 > slowest) slowest = $5
}
END {
    printf "%d of %d steps, median lead %.1f times; ", solved, steps, leads[int((solved + 1) / 2)]
    printf "the slowest failure took %.2f s\n", slowest / 1e9
    printf "%d simplifier calls: %.1f us against %.1f\n", calls, ours / calls / 1000, theirs / calls / 1000
}
