"""Readers of pictures and snapshots that share no code with the writers."""

import importlib.util
import struct
import zlib
from xml.etree import ElementTree

import numpy as np


def read_png(path):
    """The filtered bytes of the rows of an RGB picture, after all checks of the format."""
    content, chunks = path.read_bytes(), {}
    assert content.startswith(b"\x89PNG\r\n\x1a\n")
    at = 8
    while at < len(content):
        end = at + 8 + int.from_bytes(content[at : at + 4], "big")
        kind, data = content[at + 4 : at + 8], content[at + 8 : end]
        assert zlib.crc32(kind + data) == int.from_bytes(content[end : end + 4], "big")
        chunks[kind] = chunks.get(kind, b"") + data
        at = end + 4
    width, height = struct.unpack(">II", chunks[b"IHDR"][:8])
    return np.frombuffer(zlib.decompress(chunks[b"IDAT"]), "u1").reshape(height, 1 + 3 * width)


def read_pixels(path, rows):
    """The first rows of a picture, as [row][column][colour], with the format's filters undone."""
    filtered = read_png(path)[:rows].tolist()
    lines = [[0] * (len(filtered[0]) + 2)]
    for kind, *differences in filtered:
        above, line = lines[-1], [0, 0, 0]
        for i, difference in enumerate(differences):
            left, up, corner = line[i], above[i + 3], above[i]
            guess = (0, left, up, (left + up) // 2, left)[kind]
            if kind == 4 and up != corner:
                guess = min(left, up, corner, key=lambda near: abs(left + up - corner - near))
            line.append((guess + difference) % 256)
        lines.append(line)
    return np.reshape(lines, (rows + 1, -1, 3))[1:, 1:]


def read_vti(path):
    """The spacing, and each array as [ix][iy][iz]. VTK itself reads them where it is installed."""
    if not importlib.util.find_spec("vtkmodules"):
        return parse_vti(path)
    from vtkmodules.util.numpy_support import vtk_to_numpy
    from vtkmodules.vtkIOXML import vtkXMLImageDataReader

    reader = vtkXMLImageDataReader()
    reader.SetFileName(str(path))
    reader.Update()
    image = reader.GetOutput()
    data = image.GetPointData()
    arrays = [data.GetArray(i) for i in range(data.GetNumberOfArrays())]
    return list(image.GetSpacing()), {
        a.GetName(): vtk_to_numpy(a).reshape(image.GetDimensions(), order="F") for a in arrays
    }


def parse_vti(path):
    markup, appended = path.read_bytes().split(b"<AppendedData", 1)
    appended = appended[appended.index(b"_") + 1 :]
    root = ElementTree.fromstring(markup + b"</VTKFile>")
    order = "<" if root.get("byte_order") == "LittleEndian" else ">"
    header = np.dtype(root.get("header_type").lower()).itemsize
    image = root.find("ImageData")
    shape = np.array(image.get("WholeExtent").split(), int)[1::2] + 1
    arrays = {}
    for array in image.findall("Piece/PointData/DataArray"):
        dtype = np.dtype(array.get("type").lower()).newbyteorder(order)
        values = np.frombuffer(appended, dtype, shape.prod(), int(array.get("offset")) + header)
        arrays[array.get("Name")] = values.reshape(shape, order="F")
    return [float(word) for word in image.get("Spacing").split()], arrays
