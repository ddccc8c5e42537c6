"""Packs SEG-Y and SU as the standard says. Positions count from 1, as they do there."""

import struct


def su(traces, lines=None, mark=">", lengths=None, extension=b""):
    """`lines` holds the inline and crossline number of each trace."""
    parts = []
    for i, trace in enumerate(traces):
        header = bytearray(240)
        struct.pack_into(mark + "HH", header, 114, lengths[i] if lengths else len(trace), 1250)
        struct.pack_into(mark + "ii", header, 188, *(lines[i] if lines else (0, 0)))
        parts += [header, extension, trace.astype(trace.dtype.newbyteorder(mark)).tobytes()]
    return b"".join(parts)


def file_headers(samples, code=5, mark=">", extended=0, revision=(1, 0), fields=None):
    """`fields` maps further positions to their type, as `struct` writes it, and their value."""
    headers = bytearray(b"\x40" * 3200 + bytes(400))
    struct.pack_into(mark + "HxxHxxH", headers, 3216, 1250, samples, code)
    struct.pack_into(mark + "BBxxh", headers, 3500, *revision, extended)
    for position, (kind, value) in (fields or {}).items():
        struct.pack_into(mark + kind, headers, position - 1, value)
    return bytes(headers)


def segy(traces, lines=None, mark=">", code=5):
    return file_headers(traces.shape[1], code, mark) + su(traces, lines, mark)
