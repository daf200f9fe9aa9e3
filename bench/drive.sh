#!/usr/bin/env bash
# Runs inside Xvfb: starts the command given, lets it finish its picture, and holds the right button for
# DIVE_SECONDS (15). BEFORE_DIVE may hold more commands for xdotool.
set -euo pipefail

"$@" &
program=$!
trap 'kill -TERM "$program" && wait "$program" || true' EXIT
xdotool search --sync --onlyvisible --name Descant >/dev/null
# A finished picture leaves the program idle.
ticks() { awk '{ print $14 + $15 }' "/proc/$program/stat"; }
until before=$(ticks) && sleep 1 && (($(ticks) - before < 3)); do :; done
# Moving the mouse redraws it. Those frames are the baseline.
for step in $(seq 20); do
    xdotool mousemove $((600 + step % 2)) 360 sleep 0.2
done
read -ra first <<<"${BEFORE_DIVE-}"
xdotool mousemove 640 360 "${first[@]}" mousedown 3 sleep "${DIVE_SECONDS:-15}" mouseup 3 sleep 0.2
