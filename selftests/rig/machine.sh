# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The QEMU machines. These functions build up the arrays "qemu" and "cmdline"
# and keep their files in the current directory.
#
# A machine uses the chardevs "console", "serdev" (a mos-al202a at 19200) and,
# after add_second_uart, "serdev2" (an lcd0821 at 9600).

# Any warning or crash ends a guest at once.
COMMON_CMDLINE=(console=ttyS0 panic=-1 oops=panic panic_on_warn=1)
# A program that crashes is named in the kernel's log, whoever has started it.
COMMON_CMDLINE+=(print-fatal-signals=1)
# At random addresses, QEMU would translate each program anew whenever it starts.
COMMON_CMDLINE+=(norandmaps)
# The timer check fails when the host is busy.
AMD64_CMDLINE=(no_timer_check tsc=reliable mitigations=off cryptomgr.notests)

# A guest sees the host's time stamp counter. On a busy host it can measure that so badly
# that its clock runs ten times too fast, so it is told the rate where the host knows it.
host_clock_rate() {
	awk '/^cpu MHz/ { mhz = $NF } /^bogomips/ { half = $NF / 2 }
		END {
			if (half > 0.99 * mhz && half < 1.01 * mhz)
				printf "tsc_early_khz=%d", 1000 * half
		}' /proc/cpuinfo
}

machine_amd64() {
	"$RIG/need" qemu-system-x86 acpica-tools
	cpp -P "$RIG/displays.asl" >displays.asl
	quietly iasl.log iasl -we displays.asl
	qemu=(qemu-system-x86_64 -M q35 -m 512 -acpitable file=displays.aml
	      -device 'isa-serial,chardev=console,index=0'
	      -device 'isa-serial,chardev=serdev,index=1')
	cmdline=("${AMD64_CMDLINE[@]}")
}

machine_arm64() {
	"$RIG/need" qemu-system-arm device-tree-compiler
	qemu=(qemu-system-aarch64 -M virt -cpu cortex-a57 -m 1536)
	quietly dtb.log "${qemu[@]}" -nodefaults -display none -machine dumpdtb=virt.dtb
	dtc -q -I dtb -O dts virt.dtb | cat - "$RIG/board.dtsi" | dtc -q -o board.dtb
	qemu+=(-dtb board.dtb -serial chardev:serdev -device 'pci-serial,chardev=console,addr=4')
	cmdline=(RIG_BOARD=1 suspend.pm_test_delay=0)
}

# machine KERNEL: boots ./initramfs.
machine() {
	"machine_$(kernel_arch "$1")"
	qemu+=(-accel tcg -smp 1 -nodefaults -display none -no-reboot
	       -kernel "$("$RIG/kernel" "$1")/image" -initrd initramfs)
	cmdline+=("${COMMON_CMDLINE[@]}"
		  sysctl.kernel.hung_task_panic=1 sysctl.kernel.hung_task_timeout_secs=90)
}

# On amd64: the firmware's first display is then on the UART that carries the console.
swap_uarts() {
	qemu=("${qemu[@]/chardev=console,index=0/chardev=console,index=1}")
	qemu=("${qemu[@]/chardev=serdev,index=1/chardev=serdev,index=0}")
	cmdline=("${cmdline[@]/console=ttyS0/console=ttyS1}")
}

# add_second_uart KERNEL: also adds a spare one that leads nowhere, to be unbound.
add_second_uart() {
	qemu+=(-chardev 'null,id=spare' -device 'pci-serial,chardev=spare,addr=9')
	case $(kernel_arch "$1") in
	amd64) qemu+=(-device 'isa-serial,chardev=serdev2,index=2,irq=5') ;;
	arm64) qemu+=(-device 'pci-serial,chardev=serdev2,addr=5') ;;
	esac
}

# add_port NAME BACKEND: the guest's /dev/rig/NAME.
add_port() {
	qemu+=(-chardev "$2,id=port-$1" -device "virtserialport,chardev=port-$1,name=$1")
}

# add_loop NAME: the chardev NAME, whose far end is the guest's /dev/rig/NAME.
#
# QEMU stops while one of its UARTs waits to write, and so would wait for ever
# on itself. A pipe holds 64 KiB, where a socket holds some 300 single bytes.
add_loop() {
	rm -f "$1".{in,out} "$1"-far.{in,out}
	mkfifo "$1".{in,out}
	ln -s "$1.out" "$1-far.in"
	ln -s "$1.in" "$1-far.out"
	qemu+=(-chardev "pipe,id=$1,path=$1")
	add_port "$1" "pipe,path=$1-far"
}
