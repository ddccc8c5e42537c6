"""Cuts the size-led structs of an ABI description back to their recorded size.

Such structs may grow at the end, which abidiff would call a break. With the new members gone, it
still sees every change to the old ones.

Usage: trim_structs.py RECORDED PRESENT, which rewrites PRESENT.
"""

import sys
from xml.etree import ElementTree


def size_led_structs(tree: ElementTree.Element) -> list[ElementTree.Element]:
    first_member = "data-member[@layout-offset-in-bits='0']/var-decl[@name='size']"
    return [struct for struct in tree.iter("class-decl") if struct.find(first_member) is not None]


def trim(struct: ElementTree.Element, bits: int) -> None:
    for member in struct.findall("data-member"):
        if int(member.attrib["layout-offset-in-bits"]) >= bits:
            struct.remove(member)
            struct.set("size-in-bits", str(bits))


def main(recorded_path: str, present_path: str) -> None:
    recorded = size_led_structs(ElementTree.parse(recorded_path).getroot())
    sizes = {struct.attrib["name"]: int(struct.attrib["size-in-bits"]) for struct in recorded}
    present = ElementTree.parse(present_path)
    for struct in size_led_structs(present.getroot()):
        if struct.attrib["name"] in sizes:
            trim(struct, sizes[struct.attrib["name"]])
    present.write(present_path)


if __name__ == "__main__":
    main(*sys.argv[1:])
