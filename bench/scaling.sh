# shellcheck shell=bash disable=SC2154
# How time goes with the formula, the threads and the pixels, and how long starting takes.

bench_scaling() {
    local deep=$locations/4-kf-5e113.f3.toml slow=$locations/3-kf-1e50.f3.toml centre screen
    row() { awk -v name="$1" -v a="$2" -v b="$3" 'BEGIN { printf "| %s | %.3f | %.3f | %.2f |\n", name, a, b, a / b }'; }
    centre=$("$descant" show "$deep" | sed -nE 's/^[xy] = //p' | paste -sd,)
    echo '| One, and another | One (s) | The other (s) | Ratio |'
    echo '|---|---|---|---|'
    row 'The Julia set of kf-5e113 at its centre, and kf-5e113' \
        "$(median_seconds raw_counts "$deep" 1280x720 --set escape.julia=true --set "escape.c=[$centre]")" \
        "$(median_seconds raw_counts "$deep" 1280x720)"
    row "The Burning Ship's antenna at 1e-40, and kf-1e14" \
        "$(median_seconds raw_counts burning-ship 1280x720 --set view.x=-1.93179999999999999995782513106427798391558699982513237 \
            --set view.y=0 --set view.radius=2e-41 --set escape.iterations=20000)" \
        "$(median_seconds raw_counts "$locations/2-kf-1e14.f3.toml" 1280x720)"
    row 'kf-1e50 on one thread, and on two' "$(median_seconds raw_counts "$slow" 1280x720 --threads 1)" \
        "$(median_seconds raw_counts "$slow" 1280x720 --threads 2)"
    row 'kf-1e50 at 4048x2277, and at 1280x720' "$(median_seconds raw_counts "$slow" 4048x2277)" \
        "$(median_seconds raw_counts "$slow" 1280x720)"
    printf '\nA 64x36 PNG takes %.3f s in all.\n' "$(median_seconds "$descant" render mandelbrot -o "$scratch/small.png" --size 64x36 --engine cpu)"
    printf 'The window shows its first picture after %.2f s.\n' "$(for _ in $(seq "${RUNS:-3}"); do
        screen=$(mktemp -d -p "$scratch")
        XDG_STATE_HOME=$screen xvfb-run -a -s "-screen 0 1280x720x24 -fbdir $screen" \
            "$root/bench/first_picture.sh" "$screen" "$descant" mandelbrot
    done | quantile 0.5)"
}
