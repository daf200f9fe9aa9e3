#!/usr/bin/env bash
# Runs both of the README's commands on the committed HEAD, in a minimal Debian 13 under chroot. It needs root.
# The chroot, with its build folder and compiler cache, is kept for the next run. $DESCANT_CTEST picks tests by name.
set -euo pipefail
# shellcheck source=tests/systems/host.sh
source "$(dirname "$0")/host.sh"

if ((EUID != 0)); then
    echo "The check of Debian 13 needs root, for debootstrap and chroot." >&2
    exit 1
fi
install_missing debootstrap debian-archive-keyring git xvfb xdotool imagemagick

if [[ ! -e bootstrapped ]]; then
    # shellcheck disable=SC2016 # apt expands it.
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
    rm -rf --one-file-system root index
    # In a mount namespace of its own, nothing stays mounted if it is interrupted.
    unshare --mount debootstrap --variant=minbase trixie root ${mirror:+"$mirror"} >debootstrap.log
    apt-config dump Acquire::http Acquire::https Acquire::Check-Date Acquire::Check-Valid-Until \
        >root/etc/apt/apt.conf.d/host
    echo force-unsafe-io >root/etc/dpkg/dpkg.cfg.d/unsafe-io
    # Packages must not start their daemons.
    printf '#!/bin/sh\nexit 101\n' >root/usr/sbin/policy-rc.d
    chmod +x root/usr/sbin/policy-rc.d
    touch bootstrapped
fi
cp -L /etc/resolv.conf /etc/hosts root/etc/

# An index of its own lets git rewrite only the files that changed, so the build is incremental.
mkdir -p root/descant
GIT_INDEX_FILE=$PWD/index git -C "$root" --work-tree="$PWD/root/descant" read-tree --reset -u HEAD

# inside [NAME=VALUE...] COMMAND...: its mounts and its processes end with it.
inside() {
    # shellcheck disable=SC2016 # The inner shell expands it.
    unshare --mount --pid --fork --kill-child sh -ec '
        mount -t proc proc root/proc
        mount -t sysfs sysfs root/sys
        mount --rbind /dev root/dev
        mount -t tmpfs tmpfs root/dev/shm
        chroot root env -i -C /descant "$@"' sh PATH=/usr/sbin:/usr/bin HOME=/root LANG=C.UTF-8 \
        ${http_proxy:+"http_proxy=$http_proxy"} \
        ${CMAKE_BUILD_PARALLEL_LEVEL:+"CMAKE_BUILD_PARALLEL_LEVEL=$CMAKE_BUILD_PARALLEL_LEVEL"} \
        ${CTEST_PARALLEL_LEVEL:+"CTEST_PARALLEL_LEVEL=$CTEST_PARALLEL_LEVEL"} "$@"
}

check "scripts/run installs and builds" inside scripts/run --version
((failed == 0)) || summarise

# The X server is outside, so on a first run the window has only the packages that scripts/run installed.
start_xvfb 1280x720
inside "DISPLAY=$DISPLAY" scripts/run mandelbrot &
window=$!
check "scripts/run opens a window with a picture" eventually has_colours 1000
xdotool search --onlyvisible --name Descant windowfocus --sync sleep 0.5 key ctrl+q || true
eventually has_ended "$window" || true
stop "$window"
check "Ctrl+Q ends it with status 0" test "$status" -eq 0

check "scripts/test passes" inside scripts/test ${DESCANT_CTEST:+-R "$DESCANT_CTEST"}
summarise
