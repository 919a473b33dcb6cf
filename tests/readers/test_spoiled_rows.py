"""A row that lacks a reading is left out with a note, and changes nothing else."""

import pytest

from nnxl.readers import read_curves

RATES = [1, 4, 9, 100]
STRESSES = {"A": [2, 4, 6, 20], "B": [3, 6, 9, 30], "C": [4, 8, 12, 40]}

# The header, the labels of a sample's nth row, and the curves' names.
LAYOUTS = {
    "plain": ("", lambda sample, nth: "", ["export"]),
    "labelled": ("sample,", lambda sample, nth: f"{sample},", ["A", "B", "C"]),
    "two-labels": ("sample,ramp,", lambda sample, nth: f"{sample},up,", ["A up", "B up", "C up"]),
    "merged-and-numbered": (
        "sample,point,",
        lambda sample, nth: f"{'' if nth else sample},{nth + 1},",
        ["A", "B", "C"],
    ),
    "merged": ("sample,", lambda sample, nth: "," if nth else f"{sample},", ["A", "B", "C"]),
}
SPOILED = ["{rate},", ",{stress}", "{rate},n/a", "NaN,{stress}", "n/a,n/a", "#N/A,#DIV/0!"]


def cases():
    for layout, (_, _, names) in LAYOUTS.items():
        for spoiled in SPOILED + [","] * (layout in ("labelled", "two-labels")):
            for row in range(len(RATES) * min(len(names), 2)):
                yield layout, spoiled, row


@pytest.mark.parametrize(("layout", "spoiled", "row"), list(cases()))
def test_only_the_spoiled_row_is_lost_and_a_note_names_it(tmp_path, layout, spoiled, row):
    header, labels, names = LAYOUTS[layout]
    lines, kept = [f"{header}rate (1/s),stress (Pa)"], []
    for sample in list(STRESSES)[: len(names)]:
        kept.append([])
        for nth, (rate, stress) in enumerate(zip(RATES, STRESSES[sample], strict=True)):
            if len(lines) == row + 1:
                lines.append(labels(sample, nth) + spoiled.format(rate=rate, stress=stress))
            else:
                lines.append(f"{labels(sample, nth)}{rate},{stress}")
                kept[-1].append((rate, stress))
    path = tmp_path / "export.csv"
    path.write_text("\n".join(lines))

    curves = read_curves(path)

    assert [curve.name for curve in curves] == names
    assert [list(zip(curve.rate, curve.stress, strict=True)) for curve in curves] == kept
    notes = [note for curve in curves for note in curve.notes]
    assert notes == [f"Left out, as they hold no pair of readings: row {row + 2}."]


@pytest.mark.parametrize(
    "text",
    [
        "id,rate,stress\nA\nA,1,2\nA,4,4\nB\nB,9,6\nB,100,20\n",
        ",rate,stress,torque\nA,25\n,1,2,7\n,4,4,8\nB,40\n,9,6,7\n,100,20,8\n",
    ],
    ids=["repeats-the-label", "holds-a-number"],
)
def test_a_title_that_looks_like_a_spoiled_row_still_starts_a_curve(tmp_path, text):
    path = tmp_path / "export.csv"
    path.write_text(text)
    assert [(c.name, c.rate) for c in read_curves(path)] == [("A", [1, 4]), ("B", [9, 100])]


@pytest.mark.parametrize("title", ["Na", "NA", "Inf"])
def test_a_title_that_looks_like_a_missing_number_still_starts_a_curve(tmp_path, title):
    path = tmp_path / "export.csv"
    path.write_text(f"rate,stress\n1,2\n4,4\n{title}\n9,6\n100,20\n")
    found = [(c.name, c.rate) for c in read_curves(path)]
    assert found == [("export", [1, 4]), (title, [9, 100])]


def test_sodium_is_a_label_even_in_a_spoiled_row(tmp_path):
    path = tmp_path / "export.csv"
    path.write_text("sample,rate,stress\nK,1,2\n,4,4\n,9,6\nNa,1,\n,4,6\n,9,9\n,16,12\n")
    found = [(c.name, c.rate) for c in read_curves(path)]
    assert found == [("K", [1, 4, 9]), ("Na", [4, 9, 16])]
