name: Report from a display
description: Something is wrong, or you can confirm that it works. Both help.
body:
  - type: input
    id: model
    attributes:
      label: Model
      placeholder: PDP-427CMX
    validations:
      required: true
  - type: input
    id: setup
    attributes:
      label: Connection and Home Assistant version
      placeholder: USB adapter, 2026.12.2
    validations:
      required: true
  - type: textarea
    id: what
    attributes:
      label: What did you do, and what happened?
    validations:
      required: true
  - type: textarea
    id: diagnostics
    attributes:
      label: Diagnostics
      description: >-
        Drop the file here: Settings > Devices & services > Pioneer Plasma Display >
        ⋮ > Download diagnostics. If set-up failed, send the file that
        `pioneer-plasma report PORT` writes. Neither holds serial numbers, host names or keys.
    validations:
      required: true
