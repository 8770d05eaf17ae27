"""A sheet from its link to its hand-in, and a class marked in the instructors' page."""

import json
from zipfile import ZipFile

from playwright.sync_api import expect

from robocell.cli import main
from tests.support.students import COURSE, hand_in, right_answers, write_class

from .actions import add_axe, choose_files, download_from, save_work

LINK = "homework_1.html?course=OR+101%2C+spring"


def sign_in(page, student):
    page.get_by_label("Your student id").fill(student)
    page.keyboard.press("Enter")
    expect(page.locator(".rc-sheet")).to_be_visible()


def downloaded(page, button):
    return download_from(page.get_by_role("button", name=button))


def drop_files(zone, paths):
    """Drop files on a locator, as from a file manager."""
    zone.scroll_into_view_if_needed()
    box = zone.bounding_box()
    point = {"x": box["x"] + 20, "y": box["y"] + 20}
    files = [str(path) for path in paths]
    data = {"items": [], "files": files, "dragOperationsMask": 1}  # 1 is to copy
    devtools = zone.page.context.new_cdp_session(zone.page)
    for kind in "dragEnter", "dragOver", "drop":
        devtools.send("Input.dispatchDragEvent", {"type": kind, "data": data, **point})


def test_a_student_answers_reloads_and_hands_in(site, page, tmp_path):
    page.goto(site + LINK)
    sign_in(page, " S1001")
    answers = right_answers(1, "s1001")
    sheet = page.locator(".rc-sheet")
    sheet.get_by_label("A best order").press_sequentially("a b c")
    expect(sheet).to_contain_text("D is missing.")
    sheet.get_by_label("A best order").clear()
    sheet.locator("[name]").first.focus()
    for field in sheet.locator("[name]").all():
        name = field.get_attribute("name")
        page.keyboard.type(answers[name])
        page.keyboard.press("Tab" if name.startswith("move") else "Enter")
    expect(sheet).to_contain_text("16 of 16 answers")
    page.reload()
    expect(sheet).to_contain_text(f"Read as {answers['slow']}")
    file = downloaded(page, "Save the file to hand in")
    assert file.suggested_filename == "homework1-s1001.json"
    file.save_as(tmp_path / "mine.json")
    assert json.loads(file.path().read_bytes())["answers"] == answers

    first = sheet.get_by_label("Time under S1")
    sign_in(page, "<img/src=x>")
    expect(first).to_have_value("")
    first.fill("5")
    sign_in(page, "s 1001")
    expect(first).to_have_value(answers["s1"])
    assert not page.locator("img[src=x]").count()
    work = save_work(page)
    assert work["version"] == 1 and len(work["entries"]) == 2

    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Clear").click()
    expect(first).to_have_value("")
    choose_files(page, "Go on from a saved file", tmp_path / "mine.json")
    expect(first).to_have_value(answers["s1"])
    add_axe(page)
    assert page.evaluate("axe.run('.rc-homework')")["violations"] == []


def test_declining_a_files_answers_says_whose_sheet_is_open(site, page, tmp_path):
    file = tmp_path / "old.json"
    file.write_text(hand_in(1, "s1001").as_text())
    page.goto(site + LINK)
    first = page.get_by_label("Time under S1")
    sign_in(page, "s1001")
    first.fill("5")
    sign_in(page, "s2002")
    with page.expect_event("dialog") as asked:
        choose_files(page, "Go on from a saved file", file)
    asked.value.dismiss()
    status = page.locator(".rc-who [role=status]")
    expect(status).to_contain_text("old.json")
    assert "This is the sheet of s1001" in status.text_content()
    expect(page.get_by_label("Your student id")).to_have_value("s1001")
    expect(first).to_have_value("5")


def test_the_page_marks_sixty_as_the_command_does(site, page, tmp_path):
    write_class(tmp_path / "in", 60, sheets=[2])
    (tmp_path / "in" / "big.json").write_text(" " * 200_000)
    out = tmp_path / "out"
    main(["mark", str(tmp_path / "in"), "--course", COURSE, "--out", str(out)])
    page.goto(f"{site}instructors.html")
    page.get_by_label("Your course's name").fill(COURSE)
    expect(page.locator(".rc-homework-links a").first).to_have_text(site + LINK)
    drop_files(page.locator(".rc-drop"), (tmp_path / "in").iterdir())
    expect(page.locator(".rc-marking")).to_contain_text("big.json: it is larger than")
    with ZipFile(downloaded(page, "Save marks and feedback").path()) as archive:
        assert len(archive.namelist()) == 62
        for name in archive.namelist():
            assert archive.read(name) == (out / name).read_bytes()
