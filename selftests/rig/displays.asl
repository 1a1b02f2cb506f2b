// SPDX-License-Identifier: GPL-2.0
// The serdev displays of the x86 guest.
DefinitionBlock ("", "SSDT", 2, "MTXORB", "DISPLAYS", 1)
{
#define DISPLAY(name, uid, uart, model, speed) \
	Device (name) { \
		Name (_HID, "PRP0001") \
		Name (_UID, uid) \
		Name (_CRS, ResourceTemplate () { \
			UartSerialBusV2 (speed, DataBitsEight, StopBitsOne, 0, LittleEndian, \
					 ParityTypeNone, FlowControlNone, 16, 16, uart) \
		}) \
		Name (_DSD, Package () { \
			ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"), \
			Package () { \
				Package () { "compatible", model }, \
				Package () { "current-speed", speed } \
			} \
		}) \
	}

// Nodes of every shape, for selftests/rig/modules/described.c.
#define SHAPE(name, address, ...) \
	Device (name) { \
		Name (_ADR, address) \
		Name (_DSD, Package () { \
			ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"), \
			Package () { __VA_ARGS__ } \
		}) \
	}
#define CONTROLLER	Package () { "gpio-controller", 1 }
#define NAMES		Package () { "gpio-line-names", Package () { "one", "two", "three" } }

	Scope (\_SB)
	{
		DISPLAY(LCD0, 0, "\\_SB.PCI0.SF8.COM2", "matrix-orbital,mos-al202a", 19200)
		DISPLAY(LCD1, 1, "\\_SB.PCI0.SF8.COM3", "matrix-orbital,lcd0821", 9600)
		SHAPE(SHP0, 0, Package () { "label", "plain" })
		SHAPE(SHP1, 1, CONTROLLER)
		SHAPE(SHP2, 2, NAMES)
		SHAPE(SHP3, 3, CONTROLLER, NAMES)
	}
}
