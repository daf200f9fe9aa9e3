# shellcheck shell=bash disable=SC2154
# How late notes leave for a JACK port while every core renders a deep view.

timing_row() {
    local late=$scratch/late
    awk -F, 'NR > 1 { print 1000 * ($2 - $1) }' "$scratch/timing.csv" >"$late"
    printf '| %s | %d | %.2f | %.2f | %.1f%% | %+.2f |\n' "$1" "$(wc -l <"$late")" "$(quantile 0.5 <"$late")" \
        "$(quantile 0.99 <"$late")" "$(awk '$1 <= 2 && $1 >= -2 { n++ } END { print 100 * n / NR }' "$late")" \
        "$(awk -v first="$(head -200 "$late" | quantile 0.5)" -v last="$(tail -200 "$late" | quantile 0.5)" \
            'BEGIN { print last - first }')"
}

bench_music() (
    local server monitor render deep=$locations/4-kf-5e113.f3.toml
    local music=(--set music.style=techno --port monitor --timing-log "$scratch/timing.csv")
    # Most users may not have real-time priority, so it is refused here too.
    local plain=(prlimit --rtprio=0)
    ((EUID != 0)) || plain+=(setpriv --bounding-set=-sys_nice)
    export JACK_DEFAULT_SERVER=descant-bench JACK_NO_START_SERVER=1 JACK_NO_AUDIO_RESERVATION=1
    export XDG_STATE_HOME=$scratch XDG_CONFIG_HOME=$scratch
    jackd -n descant-bench -r -S -d dummy -r 48000 -p 256 >/dev/null 2>&1 &
    server=$!
    jack_wait -w -t 10 >/dev/null 2>&1
    env --default-signal=INT jack_midi_dump monitor >/dev/null 2>&1 &
    monitor=$!
    trap 'kill -INT "$monitor"; sleep 0.5; kill "$server"; wait' EXIT
    sleep 1

    echo '| Load | Notes | Median delay (ms) | 99th percentile (ms) | Within 2 ms | Drift (ms) |'
    echo '|---|---|---|---|---|---|'
    "$descant" render "$deep" -o "$scratch/load.png" --size 7680x4320 --samples 4096 --engine cpu 2>/dev/null &
    render=$!
    "${plain[@]}" "$descant" play seahorse-valley --bars 32 "${music[@]}" || true
    kill "$render"
    wait "$render" || true
    timing_row 'Another process renders'

    BEFORE_DIVE='click 1' DIVE_SECONDS=60 xvfb-run -a -s '-noreset -screen 0 1280x720x24' "$root/bench/drive.sh" \
        "${plain[@]}" "$descant" "$deep" --set view.radius=1e-100 --set escape.iterations=auto --size 1280x720 \
        --samples 1 --engine cpu "${music[@]}" 2>/dev/null
    timing_row 'The window dives'
)
