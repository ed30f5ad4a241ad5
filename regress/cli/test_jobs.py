"""Several files at once give what they give one at a time."""

from harness import assert_equal, assert_in, man_page, quire, write


def pages(count):
    return [write(f"{n}.1", man_page(f"page{n}\n.XX{n}\n" + "word\n" * (n * 997 % 20000))) for n in range(count)]


def test_output_and_messages_keep_their_order():
    files = [*pages(150), "missing.1"]
    for flags in (["-T", "utf8", "-W", "error"], ["-T", "html"], ["-T", "lint"]):
        assert_equal(quire("-j", "4", *flags, *files), quire("-j", "1", *flags, *files))


def test_stop_ends_at_the_first_bad_page():
    result = quire("-j", "3", "-W", "error,stop", write("good.1", man_page("fine\n")), *pages(20))
    assert_in("fine", result.stdout)
    assert "page" not in result.stdout
    assert_equal((result.stderr.count("\n"), result.status), (1, 3))


def test_count_must_be_a_number():
    result = quire("-j", "0")
    assert_in("-j takes a number from 1 up: 0", result.stderr)
    assert_equal(result.status, 5)
