# SPDX-License-Identifier: GPL-2.0

SUMMARY = "Tools and plug-in rules for Matrix Orbital character displays"

MATRIX_ORBITAL_FILES = "Makefile dkms.conf mk scripts tools core include packaging terminfo \
                        examples Documentation"
require matrix-orbital.inc

inherit bash-completion useradd

# For tic, which compiles the terminfo entry.
DEPENDS = "ncurses-native"

EXTRA_OEMAKE = "BUILD=build PREFIX=${prefix} SYSCONFDIR=${sysconfdir} \
                UDEVDIR=${nonarch_base_libdir}/udev/rules.d UNITDIR=${systemd_system_unitdir} \
                GENERATORDIR=${systemd_unitdir}/system-generators TERMINFODIR=${datadir}/terminfo"

# systemd, udev (which is eudev) or busybox-mdev.
DEVICE_MANAGER = "${@'systemd' if d.getVar('VIRTUAL-RUNTIME_init_manager') == 'systemd' else d.getVar('VIRTUAL-RUNTIME_dev_manager') or 'udev'}"

do_compile() {
	oe_runmake tools
}

do_install() {
	oe_runmake DESTDIR=${D} install-tools

	case ${DEVICE_MANAGER} in
	*udev)
		install -m 644 packaging/eudev/*.rules ${D}${nonarch_base_libdir}/udev/rules.d
		install -m 755 packaging/eudev/matrix-orbital-attach ${D}${nonarch_base_libdir}/udev
		;;
	busybox-mdev)
		install -m 755 examples/mdev-attach.sh ${D}${bindir}
		install -D -m 644 -t ${D}${datadir}/${BPN} examples/mdev.conf
		sed -i 's|/usr/local/bin|${bindir}|' ${D}${datadir}/${BPN}/mdev.conf
		;;
	esac
}

# mdev.conf belongs to another package. Its first line that matches counts.
pkg_postinst:${PN}() {
	conf=$D${sysconfdir}/mdev.conf
	if [ ${DEVICE_MANAGER} = busybox-mdev ] && ! grep -q mdev-attach.sh $conf; then
		cat $D${datadir}/${BPN}/mdev.conf $conf >$conf.new
		mv $conf.new $conf
	fi
}

USERADD_PACKAGES = "${PN}"
GROUPADD_PARAM:${PN} = "--system lcd"

FILES:${PN} += "${systemd_unitdir} ${nonarch_libdir}/${BPN} ${nonarch_libdir}/sysusers.d \
                ${datadir}/terminfo"
CONFFILES:${PN} = "${sysconfdir}/${BPN}"

RDEPENDS:${PN} = "${DEVICE_MANAGER}"
# Not RDEPENDS, since the driver may be built into the kernel, and so may the others.
RRECOMMENDS:${PN} = "matrix-orbital-modules kernel-module-ftdi-sio kernel-module-cdc-acm \
                     kernel-module-evdev acl"
