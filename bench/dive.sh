# shellcheck shell=bash disable=SC2154
# Frame times and sharpness of the real window during a dive, driven by the mouse under Xvfb.

bench_dive() {
    local dive engine radius log=$scratch/frames.csv resting
    # Prints one column of the frame log, for the frames in one state.
    column() { awk -F, -v state="$1" -v column="$2" '$1 == state { print $column }' "$log"; }
    echo '| Engine | From radius | Octaves | Finished frame (ms) | Dive frames | Median (ms) | 95th percentile (ms) | Mean spacing | Widest spacing | Widest, 95th percentile |'
    echo '|---|---|---|---|---|---|---|---|---|---|'
    for dive in ${DIVES:-cpu:1e-20 cpu:1e-100 gpu:1e-100}; do
        IFS=: read -r engine radius <<<"$dive"
        XDG_STATE_HOME=$scratch \
            xvfb-run -a -s '-noreset -screen 0 1280x720x24' "$root/bench/drive.sh" "$descant" \
            "${DIVE_SCENE:-$locations/4-kf-5e113.f3.toml}" --set "view.radius=$radius" --set escape.iterations=auto \
            --size 1280x720 --samples 1 --engine "$engine" --frame-log "$log"
        resting=$(column finished 2 | quantile 0.5)
        if [[ -z $resting ]]; then
            echo "The $engine engine did not finish its picture before the dive." >&2
            return 1
        fi
        printf '| %s | %s | %.1f | %.1f | %d | %.1f | %.1f | %.2f | %.2f | %.2f |\n' "$engine" "$radius" \
            "$(column moving 5 | awk 'NR == 1 { first = $1 } END { print $1 - first }')" \
            "$resting" "$(column moving 2 | wc -l)" \
            "$(column moving 2 | quantile 0.5)" "$(column moving 2 | quantile 0.95)" \
            "$(column moving 3 | quantile 0.5)" "$(column moving 4 | quantile 0.5)" "$(column moving 4 | quantile 0.95)"
    done
}
