# shellcheck shell=bash disable=SC2154
# Frame times of the real window during a dive, driven by the mouse under Xvfb.

bench_dive() {
    local engine log=$scratch/frames.csv resting
    frames() { sed -n "s/^$1,//p" "$log"; }
    echo '| Engine | Finished picture (ms) | Dive frames | Median (ms) | 95th percentile (ms) | Within 16 ms of finished |'
    echo '|---|---|---|---|---|---|'
    for engine in cpu gpu; do
        XDG_STATE_HOME=$scratch \
            xvfb-run -a -s '-noreset -screen 0 1280x720x24' "$root/bench/drive.sh" "$descant" "$locations/4-kf-5e113.f3.toml" \
            --set view.radius=1e-100 --set escape.iterations=auto --size 1280x720 --samples 1 --engine "$engine" \
            --frame-log "$log"
        resting=$(frames finished | quantile 0.5)
        if [[ -z $resting ]]; then
            echo "The $engine engine did not finish its picture before the dive." >&2
            return 1
        fi
        printf '| %s | %.1f | %d | %.1f | %.1f | %.1f%% |\n' "$engine" "$resting" "$(frames moving | wc -l)" \
            "$(frames moving | quantile 0.5)" "$(frames moving | quantile 0.95)" \
            "$(frames moving | awk -v most="$resting" '$1 <= most + 16 { n++ } END { print 100 * n / NR }')"
    done
}
