"""The numbers in docs/pictures/channel.svg, which is written by hand."""

from itertools import product
from xml.etree import ElementTree

import sigcodes


def test_the_channel_picture_shows_a_true_decoding(root):
    picture = ElementTree.parse(root / "docs/pictures/channel.svg")
    texts = {each.get("id"): each for each in picture.iter() if each.get("id")}
    columns = {name: [int(entry.text) for entry in text] for name, text in texts.items()}
    users = [f"user-{number}" for number in range(1, 5)]
    code = sigcodes.Code.of([columns[user] for user in users]).transposed()
    active = tuple(int(texts[user].get("class") == "active") for user in users)

    def errors(u):
        return sum(a != b for a, b in zip(code.times(u), columns["received"], strict=True))

    assert active == (1, 0, 1, 0) and list(code.times(active)) == columns["sum"] and errors(active) == 1
    assert [u for u in product((0, 1), repeat=4) if errors(u) <= 1] == [active]
    assert sigcodes.certify(code, errors=1)
