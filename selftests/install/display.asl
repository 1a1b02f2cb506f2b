// SPDX-License-Identifier: GPL-2.0
// A display on the fourth UART, described by the properties of a device tree's node.
DefinitionBlock ("", "SSDT", 2, "MTXORB", "INSTALL", 1)
{
	Device (\_SB.LCD0) {
		Name (_HID, "PRP0001")
		Name (_CRS, ResourceTemplate () {
			UartSerialBusV2 (19200, , , 0, , , , 16, 16, "\\_SB.PCI0.SF8.COM4")
		})
		Name (_DSD, Package () {
			ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
			Package () { Package () { "compatible", "matrix-orbital,mos-al202a" } }
		})
	}
}
