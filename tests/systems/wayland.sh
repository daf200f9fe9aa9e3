#!/usr/bin/env bash
# Opens the window as a Wayland client on two monitors, of scales 1 and 2, and moves it from the first to the second.
# Weston runs inside Xvfb, a window for each monitor: SDL 2.26 crashes on its headless back end, which has no seat.
set -euo pipefail
# shellcheck source=tests/systems/host.sh
source "$(dirname "$0")/host.sh"

install_missing weston xvfb xdotool imagemagick

cat >"$private/weston.ini" <<CONF
[core]
idle-time=0
[shell]
panel-position=none
background-color=0xff00ff00
startup-animation=none
[output]
name=X1
mode=800x500
scale=2
[output]
name=X2
mode=800x500
scale=1
CONF
start_xvfb 2400x1000
weston --config="$private/weston.ini" --backend=x11-backend.so --use-pixman --output-count=2 --socket=own &>weston.log &
eventually test -S "$private/own"
has_monitors() {
    mapfile -t monitors < <(xdotool search --onlyvisible --class weston | sort -n)
    ((${#monitors[@]} == 2))
}
eventually has_monitors
xdotool windowmove "${monitors[1]}" 1600 0 windowfocus --sync "${monitors[0]}"

# By scale: each monitor's part of the screen, and a point on it that any new window covers.
areas=([1]=800x500+1600+0 [2]=1600x1000+0+0)
middles=([1]="2000 250" [2]="700 500")

# shoot SCALE FILE: cuts the window out of the green desktop of that monitor.
shoot() {
    import -window root -crop "${areas[$1]}" +repage png:- | convert - -trim +repage "$2" 2>/dev/null
}

# is_at_rest SCALE FILE: whether the window has its full size in pixels, and a picture that no longer changes.
is_at_rest() {
    shoot "$1" "$2" && [[ $(identify -format %wx%h "$2") == $((640 * $1))x$((360 * $1)) ]] &&
        (($(identify -format %k "$2") > 1000)) && sleep 1 && shows "$1" "$2"
}

# are_alike FILE FILE: whether two pictures differ visibly in fewer than 50 pixels.
are_alike() {
    [[ $(identify -format %wx%h "$1") == $(identify -format %wx%h "$2") ]] &&
        [[ $(compare -metric AE -fuzz 3% "$1" "$2" null: 2>&1) =~ ^[1-4]?[0-9]( |$) ]]
}

# shows SCALE FILE
shows() {
    shoot "$1" shown.png && are_alike shown.png "$2"
}

is_x11_window_like() {
    import -window root -crop 640x360+100+100 +repage x11.png && are_alike x11.png "$1"
}

# park_mouse SCALE: puts the mouse on the other monitor, out of the screenshots of this one.
park_mouse() {
    if (($1 == 1)); then xdotool mousemove 10 10; else xdotool mousemove 2300 10; fi
}

# drag X Y X Y: moves the window with Weston's Super+drag.
drag() {
    xdotool mousemove "$1" "$2" sleep 0.3 keydown super mousedown 1 sleep 0.3 mousemove "$3" "$4" sleep 0.5 \
        mouseup 1 keyup super sleep 0.3
}

# A window opens on the monitor that has the mouse.
open_window() {
    # shellcheck disable=SC2086 # Two numbers.
    xdotool mousemove ${middles[$1]} sleep 0.2 mousemove_relative 1 1 sleep 0.3
    DISPLAY='' WAYLAND_DISPLAY=own SDL_VIDEODRIVER=wayland \
        "$DESCANT_PROGRAM" julia --samples 1 --engine cpu --size 640x360 &
    window=$!
    eventually has_colours 1000
    park_mouse "$1"
}

for scale in 1 2; do
    open_window "$scale"
    check "at scale $scale the window has $((640 * scale))x$((360 * scale)) pixels" \
        eventually is_at_rest "$scale" "opened-$scale.png"
    xdotool key Tab
    "$DESCANT_PROGRAM" render julia --samples 1 --engine cpu --size $((640 * scale))x$((360 * scale)) -o plain.png
    check "and Tab leaves the picture that render draws" eventually shows "$scale" plain.png
    xdotool key ctrl+q
    eventually has_ended "$window" || true
    stop "$window" KILL
    check "and Ctrl+Q ends it with status 0" test "$status" -eq 0
done

# SDL opens a window at the highest scale of any monitor, so the fonts at scale 1 are right only if they followed.
DESCANT_SCALE=1 "$DESCANT_PROGRAM" julia --samples 1 --engine cpu --size 640x360 &
window=$!
xdotool search --sync --onlyvisible --name Descant windowmove 100 100
check "at scale 1 it looks as it does on X11" eventually is_x11_window_like opened-1.png
stop "$window"
xdotool windowfocus --sync "${monitors[0]}"

# The way back is not checked: Weston 10 does not tell a window that it has left a monitor.
open_window 1
# A drag stops at the edge of its monitor, so it takes one on each.
drag 2000 250 1600 250
drag 1580 500 780 500
park_mouse 2
check "moved from scale 1 to 2, it looks as if it had opened there" eventually shows 2 opened-2.png

summarise
