#!/usr/bin/env bash
# Runs alsa-guest.sh on a real ALSA sequencer: Debian's kernel under qemu, with no KVM, disk or network.
set -euo pipefail
# shellcheck source=tests/systems/host.sh
source "$(dirname "$0")/host.sh"

install_missing qemu-system-x86 busybox-static alsa-utils cpio xz-utils

# The kernel is unpacked, and not installed.
if [[ ! -d kernel ]]; then
    apt-get download -qq "$(apt-cache depends linux-image-amd64 | awk '/Depends: linux-image/ { print $2 }')"
    mkdir -p unpacking
    dpkg-deb --fsys-tarfile linux-image-*.deb | tar -x -C unpacking --wildcards './boot/vmlinuz*' '*/kernel/sound/*'
    rm linux-image-*.deb
    find unpacking -name '*.ko.xz' -exec unxz {} +
    mv unpacking kernel
fi

rm -rf guest
mkdir -p guest/{bin,dev,proc,sys,tmp,modules,usr/share}
# In the order in which they load. snd-seq-dummy is the port 14:0, and snd-virmidi stands for hardware.
modules=(soundcore snd snd-timer snd-seq-device snd-seq snd-seq-dummy snd-rawmidi snd-seq-midi-event snd-seq-virmidi snd-virmidi)
for module in "${modules[@]}"; do cp "$(find kernel -name "$module.ko")" guest/modules; done
programs=(/usr/bin/{aseqdump,aconnect,aplaymidi})
cp "${programs[@]}" /bin/busybox guest/bin
cp "$DESCANT_PROGRAM" guest/bin/descant
cp -r /usr/share/alsa guest/usr/share
cp "$systems"/{checks,alsa-guest}.sh guest
ldd "${programs[@]}" guest/bin/descant | grep -oE '/(usr/)?lib[^ :]*' | sort -u | xargs cp -L --parents -t guest
cat >guest/init <<INIT
#!/bin/busybox sh
/bin/busybox --install -s /bin
export PATH=/bin HOME=/tmp SDL_AUDIODRIVER=dummy
mount -t devtmpfs dev /dev && mkdir /dev/shm && mount -t proc proc /proc && mount -t sysfs sys /sys
for module in ${modules[*]}; do insmod /modules/\$module.ko; done
cd /tmp && sh /alsa-guest.sh
poweroff -f
INIT
chmod +x guest/init
(cd guest && find . | cpio --quiet -o -H newc) >initrd

timeout --foreground 900 qemu-system-x86_64 -accel tcg -m 1024 -nic none -nodefaults -display none -serial stdio -no-reboot \
    -kernel kernel/boot/vmlinuz-* -initrd initrd -append 'console=ttyS0 quiet loglevel=0 panic=-1 mitigations=off' \
    </dev/null | sed -u 's/\r//' | tee guest.log
grep -qE '^[1-9][0-9]* passed, 0 failed$' guest.log
