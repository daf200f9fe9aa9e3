#!/usr/bin/env bash
# Runs inside Xvfb: starts the command given, lets it finish its picture, and holds the right button for 15 seconds.
set -euo pipefail

"$@" &
program=$!
trap 'kill -TERM "$program" && wait "$program" || true' EXIT
xdotool search --sync --onlyvisible --name Descant >/dev/null
# Moving the mouse redraws the picture. The frames after it is finished are the baseline.
for step in $(seq "$RESTING_MOVES"); do
    xdotool mousemove $((600 + step % 2)) 360 sleep 0.5
done
xdotool mousemove 640 360 mousedown 3 sleep 15 mouseup 3 sleep 0.2
