"""Where the traces of SEG-Y lie, in revisions 0 to 2.1 and under headers that are wrong."""

import itertools
import struct
import unittest

import numpy as np
from harness import FORMAT, LIMIT, UNSUPPORTED, Case, needs_segy
from packing import file_headers, su

TRAILER = "((SEG: Trailer))".ljust(3200).encode()


class Layouts(Case):
    def setUp(self):
        super().setUp()
        # Five of these traces are as long as a record of text.
        self.values = self.numbers("f4", (12, 100))

    def pack(self, fields=None, mark=">", revision=(2, 0), before=b"", after=b"", **options):
        samples, extended = options.pop("samples", 100), options.pop("extended", 0)
        headers = file_headers(samples, 5, mark, extended, revision, fields)
        return self.save("m.sgy", headers + before + su(self.values, mark=mark, **options) + after)

    def holds(self, *arguments, **options):
        for mark in "<>":
            with self.subTest(arguments=arguments, options=str(options)[:200], mark=mark):
                model = self.model(self.pack(*arguments, mark=mark, **options))
                self.assert_same(model.values, self.values)

    def fails(self, status, words, *arguments, **options):
        for mark in "<>":
            self.refused(status, words, self.model, self.pack(*arguments, mark=mark, **options))


def extension(mark, samples=0, headers=0, encoding="ascii"):
    return struct.pack(mark + "136xI16xH74x8s", samples, headers, "SEG00001".encode(encoding))


@needs_segy
class Revision2(Layouts):
    def test_a_survey_type_is_no_count_of_headers(self):
        self.holds({3509: ("H", 10)}, revision=(2, 1))

    def test_a_trailer_is_skipped(self):
        self.holds({3529: ("i", 1)}, after=TRAILER)
        self.holds({3529: ("i", 2), 3513: ("Q", 12)}, after=2 * TRAILER)
        for records in (0, 3):
            self.holds({3529: ("i", -1), 3513: ("Q", 12)}, after=records * TRAILER)
        self.fails(UNSUPPORTED, "neither .*3513.*3529", {3529: ("i", -1)}, after=TRAILER)
        self.fails(FORMAT, "before its 9 trailer", {3529: ("i", 9)})

    def test_the_revision_may_be_written_as_one_number(self):
        for revision in ((0, 2), (1, 2)):
            self.holds({3529: ("i", 1)}, revision=revision, after=TRAILER)

    def test_the_offset_of_the_first_trace_overrides_the_count_of_text_headers(self):
        for gap, extended in itertools.product((640, 7, 3200), (0, 2, -1)):
            self.holds({3521: ("Q", 3600 + gap)}, before=bytes(gap), extended=extended)
        for offset in (3599, 3600 + 12 * 640, 2**64 - 1):
            self.fails(FORMAT, f"first trace at offset {offset}", {3521: ("Q", offset)})

    def test_a_stated_number_of_traces_must_hold(self):
        self.holds({3513: ("Q", 12)})
        for count, trailers in ((11, 0), (13, 0), (2**63, -1)):
            fields = {3513: ("Q", count), 3529: ("i", trailers)}
            self.fails(FORMAT, f"room for 12 traces, but states {count}", fields)

    def test_the_extended_count_of_samples(self):
        self.holds({3269: ("i", 100)}, samples=20, lengths=[0] * 12)
        self.fails(LIMIT, "2147483647 samples", {3269: ("i", 2**31 - 1)}, lengths=[0] * 12)
        self.values = self.numbers("f4", (2, 70000))
        for short in (0, 65535, 70000 - 65536):
            self.holds({3269: ("i", 70000)}, samples=short, lengths=[short] * 2)
        self.holds({3269: ("i", 70000)}, samples=0, lengths=[0] * 2, revision=(1, 0))

    def test_the_extended_interval(self):
        cases = {100000.0: 100000, 62.6: 63, 0.0: 1250, np.nan: 1250, -5.0: 1250, 1e300: 1250}
        for (stored, expected), mark in itertools.product(cases.items(), "<>"):
            self.assertEqual(self.model(self.pack({3273: ("d", stored)}, mark)).interval, expected)

    def test_the_word_of_the_byte_order(self):
        self.holds({3297: ("I", 0x01020304)})
        self.fails(UNSUPPORTED, "swapped in pairs", {3297: ("I", 0x03040102)})
        self.fails(FORMAT, "against the byte order at byte 3297", {3297: ("I", 0x04030201)})

    def test_additional_trace_headers_are_passed_over(self):
        lines = list(itertools.product(range(3), range(4)))
        for mark, (minor, kind) in itertools.product("<>", enumerate("IH")):
            more = extension(mark, 100, 2) + b"\1" * 240
            path = self.pack({3507: (kind, 2)}, mark, (2, minor), extension=more, lines=lines)
            self.assert_same(self.model(path).values, self.values.reshape(3, 4, 100))

    def test_the_first_extension_overrides_the_length_and_may_not_vary(self):
        for encoding in ("ascii", "cp037"):
            more = extension(">", 100, 0, encoding)
            path = self.pack({3507: ("I", 1)}, extension=more, samples=0, lengths=[7] * 12)
            self.assert_same(self.model(path).values, self.values)
        path = self.pack({3507: ("I", 2)}, extension=extension(">", 0, 1) + bytes(240))
        self.refused(UNSUPPORTED, "1 additional header, not 2", self.model, path)


@needs_segy
class WrongHeaders(Layouts):
    def test_leftovers_in_unassigned_bytes_are_ignored(self):
        for revision, extended in itertools.product(((0, 0), (64, 64), (1, 0)), (1, -1, 16448)):
            self.holds(revision=revision, extended=extended)
        self.holds(revision=(0, 0), extended=1, lengths=[0] * 12)
        leftovers = {3261: ("240s", b"\1" * 240), 3507: ("94s", b"\1" * 94)}
        for revision in ((0, 0), (1, 0)):
            self.holds(leftovers, revision=revision)

    def test_revision_0_may_have_true_text_headers(self):
        for text in (
            "C 1 remark".ljust(3200).encode("cp037"),
            b"remark".ljust(3200, b"\0"),
            b"((picture))\0\1\2".ljust(3200, b"\0"),
            bytes(3200),
        ):
            self.holds(revision=(0, 0), extended=1, before=text)

    def test_the_count_of_samples_that_the_headers_bear_out_is_taken(self):
        for wrong in (260, 20, 99, 1860):
            self.holds(samples=wrong)
            self.holds(lengths=[wrong] * 12)
        words = "binary header's 90 samples nor the first trace's 80"
        self.fails(FORMAT, words, samples=90, lengths=[80] * 12)

    def test_traces_of_different_lengths_are_refused_even_if_the_size_fits(self):
        traces = [self.numbers("f4", length) for length in (100, 90, 110, 100)]
        for name, headers in {"m.sgy": file_headers(100), "m.su": b""}.items():
            path = self.save(name, headers + su(traces))
            self.refused(FORMAT, "states 100 samples, and trace 2 states 90", self.model, path)

    def test_a_trace_may_leave_its_length_to_a_file_that_promises_it(self):
        lengths = [100] * 5 + [0] + [100] * 6
        self.holds({3503: ("h", 1)}, revision=(1, 0), lengths=lengths)
        self.fails(FORMAT, "trace 6 states 0", revision=(1, 0), lengths=lengths)

    def test_every_header_is_checked_up_to_262144_traces(self):
        kind = {"names": ["samples", "line", "value"], "offsets": [114, 188, 240]}
        kind = np.dtype(kind | {"formats": [">u2", "2>i4", "u1"]})
        for field, lines in itertools.product(("samples", "line"), (512, 513)):
            traces = np.zeros((lines, 512), kind)
            traces["samples"], traces["value"] = 1, 7
            traces["line"] = np.stack(np.indices(traces.shape), axis=-1)
            traces[field][1, 5] = 9
            path = self.save("m.sgy", file_headers(1, code=16) + traces.tobytes())
            if lines == 512:
                self.refused(FORMAT, "trace 518", self.model, path)
            else:
                model = self.model(path, count=(1, 1, 1))
                self.assertEqual((model.shape, model.values.item()), ((513, 512, 1), 7))


if __name__ == "__main__":
    unittest.main()
