# shellcheck shell=bash disable=SC2154
# How the cost of curves and aggregates grows with their lines and particles.

# Prints the seconds for so many Hilbert curves of 1,048,575 lines in a row. A line is 2.5 pixels long, so none is skipped.
hilbert_seconds() {
    median_seconds "$descant" render hilbert -o "$scratch/lines.$2" --size "$((2560 * $1))x2560" --engine cpu \
        --set "curves.axiom=$(printf 'Af%.0s' $(seq "$1"))" --set curves.order=10 --set curves.step=1 \
        --set curves.thickness=0 --set curves.width=0.4 \
        --set "view.x=$((512 * $1 - 1)).5" --set view.y=511.5 --set view.radius=512
}

aggregate_seconds() {
    median_seconds "$descant" render dla -o "$scratch/aggregate.png" --engine cpu --set "growth.steps=$1"
}

bench_growth() {
    row() { awk -v name="$1" -v one="$2" -v ten="$3" 'BEGIN { printf "| %s | %.2f | %.2f | %.1f |\n", name, one, ten, ten / one }'; }
    echo '| Work | Seconds | Ten times the work (s) | Ratio |'
    echo '|---|---|---|---|'
    row 'A million lines, as PNG' "$(hilbert_seconds 1 png)" "$(hilbert_seconds 10 png)"
    row 'A million lines, as SVG' "$(hilbert_seconds 1 svg)" "$(hilbert_seconds 10 svg)"
    row '100,000 particles' "$(aggregate_seconds 100000)" "$(aggregate_seconds 1000000)"
}
