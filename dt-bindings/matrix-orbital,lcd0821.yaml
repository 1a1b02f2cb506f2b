# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/matrix-orbital,lcd0821.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Matrix Orbital character displays

maintainers:
  - Linux kernel mailing list <linux-kernel@vger.kernel.org>

description:
  LCD, VFD and PLED character displays of up to 40x4 cells, whose
  microcontroller takes text and commands over a UART or I2C. Most have
  general-purpose outputs (GPOs), and some scan a keypad. The model fixes the
  size, the command set and the number of GPOs.

properties:
  compatible:
    enum:
      - matrix-orbital,adafruit-backpack
      - matrix-orbital,lcd0821
      - matrix-orbital,lcd2021
      - matrix-orbital,lcd2041
      - matrix-orbital,lcd4021
      - matrix-orbital,lcd4041
      - matrix-orbital,lk162-12
      - matrix-orbital,lk202-25
      - matrix-orbital,lk204-25
      - matrix-orbital,lk204-7t-1u
      - matrix-orbital,lk402-12
      - matrix-orbital,lk402-25
      - matrix-orbital,lk404-25
      - matrix-orbital,lk404-55
      - matrix-orbital,moi-al162a
      - matrix-orbital,moi-al204b
      - matrix-orbital,mos-al082
      - matrix-orbital,mos-al162a
      - matrix-orbital,mos-al202a
      - matrix-orbital,mos-al204
      - matrix-orbital,mos-al402
      - matrix-orbital,mou-al202
      - matrix-orbital,pk162-12
      - matrix-orbital,pk202-25
      - matrix-orbital,pk204-25
      - matrix-orbital,vfd2021
      - matrix-orbital,vfd2041
      - matrix-orbital,vfd4021
      - matrix-orbital,vk162-12
      - matrix-orbital,vk202-25
      - matrix-orbital,vk204-25

  reg:
    maxItems: 1
    description:
      The 7-bit I2C address. The vendor's manuals give the 8-bit form, so their
      default of 0x50 is 0x28 here.

  current-speed:
    description: The baud rate to which the display is set.
    minimum: 977
    maximum: 153800
    default: 19200

  vcc-supply: true

  matrix-orbital,character-rom:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The font in the display controller's ROM, which is an ordering option
      that cannot be queried. These are the HD44780's A00 (Japanese) and A02
      (European), and the ST7066's 0B (European).
    enum: [a00, a02, st7066-0b]

  matrix-orbital,firmware-version:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The firmware version, such as "5.0", of a display that cannot tell it
      because it has no return line or powers up under its command lock. Some
      commands of the LK, VK and PK models depend on it.
    pattern: '^[1-9]\.[0-9]$'

  gpio-controller: true

  '#gpio-cells':
    description:
      The line, where 0 is GPO1, and its flags. High means that the GPO is on,
      whether the model then sinks or sources current.
    const: 2

  gpio-line-names:
    minItems: 1
    maxItems: 7

  linux,keymap:
    description:
      The display reports a key as a letter from A to Y. On every model the
      letters fill a 5x5 matrix, so the row is (letter - 'A') / 5 and the
      column is (letter - 'A') % 5.
    minItems: 1
    maxItems: 25
    items:
      maximum: 0x040402ff
      anyOf:
        - minimum: 0x00000000
          maximum: 0x000402ff
        - minimum: 0x01000000
          maximum: 0x010402ff
        - minimum: 0x02000000
          maximum: 0x020402ff
        - minimum: 0x03000000
          maximum: 0x030402ff
        - minimum: 0x04000000
          maximum: 0x040402ff

  debounce-delay-ms:
    description: The keypad's debounce time, which has steps of 6.554 ms.
    maximum: 1671

  poll-interval:
    description: Milliseconds between polls of the keypad, on I2C.
    minimum: 1

patternProperties:
  '^.+-hog(-[0-9]+)?$':
    type: object
    properties:
      input: false
    required:
      - gpio-hog

required:
  - compatible

dependencies:
  gpio-line-names: [gpio-controller]
  poll-interval: [reg]

allOf:
  - $ref: /schemas/input/input.yaml#
  - $ref: /schemas/input/matrix-keymap.yaml#
  - $ref: /schemas/serial/serial-peripheral-props.yaml#

  - if:
      required:
        - reg
    then:
      properties:
        current-speed: false

  # I2C only
  - if:
      properties:
        compatible:
          contains:
            enum:
              - matrix-orbital,moi-al162a
              - matrix-orbital,moi-al204b
    then:
      required:
        - reg

  # No I2C
  - if:
      properties:
        compatible:
          contains:
            enum:
              - matrix-orbital,adafruit-backpack
              - matrix-orbital,mos-al082
              - matrix-orbital,mos-al162a
              - matrix-orbital,mos-al202a
              - matrix-orbital,mos-al204
              - matrix-orbital,mos-al402
              - matrix-orbital,mou-al202
    then:
      properties:
        reg: false

  # A jumper sets the rate
  - if:
      properties:
        compatible:
          contains:
            enum:
              - matrix-orbital,mos-al162a
              - matrix-orbital,mos-al202a
    then:
      properties:
        current-speed:
          enum: [9600, 19200]

  # No keypad
  - if:
      properties:
        compatible:
          contains:
            enum:
              - matrix-orbital,adafruit-backpack
              - matrix-orbital,lcd0821
              - matrix-orbital,lcd2021
              - matrix-orbital,lcd2041
              - matrix-orbital,lcd4021
              - matrix-orbital,lcd4041
              - matrix-orbital,lk404-55
              - matrix-orbital,moi-al162a
              - matrix-orbital,moi-al204b
              - matrix-orbital,mos-al082
              - matrix-orbital,mos-al162a
              - matrix-orbital,mos-al202a
              - matrix-orbital,mos-al204
              - matrix-orbital,mos-al402
              - matrix-orbital,mou-al202
              - matrix-orbital,vfd2021
              - matrix-orbital,vfd2041
              - matrix-orbital,vfd4021
    then:
      properties:
        linux,keymap: false
        debounce-delay-ms: false
        poll-interval: false

  # The keypad and the GPOs share their pins
  - if:
      properties:
        compatible:
          contains:
            enum:
              - matrix-orbital,lk162-12
              - matrix-orbital,lk402-12
              - matrix-orbital,pk162-12
              - matrix-orbital,vk162-12
    then:
      not:
        required:
          - gpio-controller
          - linux,keymap

  # The number of GPOs
  - if:
      properties:
        compatible:
          contains:
            enum:
              - matrix-orbital,lk404-25
              - matrix-orbital,mos-al082
              - matrix-orbital,pk204-25
    then:
      properties:
        gpio-controller: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - matrix-orbital,lcd0821
              - matrix-orbital,lcd2021
              - matrix-orbital,lcd2041
              - matrix-orbital,lcd4021
              - matrix-orbital,lcd4041
              - matrix-orbital,vfd2021
              - matrix-orbital,vfd2041
              - matrix-orbital,vfd4021
    then:
      properties:
        gpio-line-names:
          maxItems: 1

  - if:
      properties:
        compatible:
          contains:
            enum:
              - matrix-orbital,moi-al162a
              - matrix-orbital,moi-al204b
              - matrix-orbital,mos-al162a
              - matrix-orbital,mos-al202a
              - matrix-orbital,mos-al204
              - matrix-orbital,mos-al402
              - matrix-orbital,mou-al202
    then:
      properties:
        gpio-line-names:
          maxItems: 3

  - if:
      properties:
        compatible:
          contains:
            enum:
              - matrix-orbital,adafruit-backpack
    then:
      properties:
        gpio-line-names:
          maxItems: 4

  - if:
      properties:
        compatible:
          contains:
            enum:
              - matrix-orbital,lk202-25
              - matrix-orbital,lk204-25
              - matrix-orbital,lk204-7t-1u
              - matrix-orbital,lk402-25
              - matrix-orbital,lk404-55
              - matrix-orbital,pk202-25
              - matrix-orbital,vk202-25
              - matrix-orbital,vk204-25
    then:
      properties:
        gpio-line-names:
          maxItems: 6

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    serial {
        display {
            compatible = "matrix-orbital,mos-al202a";
            current-speed = <9600>;
            vcc-supply = <&reg_5v>;
            matrix-orbital,character-rom = "a00";
            gpio-controller;
            #gpio-cells = <2>;
            gpio-line-names = "alarm", "relay", "fan";

            fan-hog {
                gpio-hog;
                gpios = <2 GPIO_ACTIVE_HIGH>;
                output-high;
            };
        };
    };

  - |
    #include <dt-bindings/input/input.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@28 {
            compatible = "matrix-orbital,lk204-7t-1u";
            reg = <0x28>;
            debounce-delay-ms = <52>;
            poll-interval = <50>;
            linux,keymap = <MATRIX_KEY(0, 0, KEY_ESC)>,
                           <MATRIX_KEY(0, 1, KEY_UP)>,
                           <MATRIX_KEY(0, 2, KEY_RIGHT)>,
                           <MATRIX_KEY(0, 3, KEY_LEFT)>,
                           <MATRIX_KEY(0, 4, KEY_ENTER)>,
                           <MATRIX_KEY(1, 1, KEY_MENU)>,
                           <MATRIX_KEY(1, 2, KEY_DOWN)>;
        };
    };
