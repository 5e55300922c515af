"""The real server, in its own process, used through a browser."""

import json
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager

import pytest
from mecatd.generator.key import read_key
from playwright.sync_api import expect, sync_playwright
from support import IN_CI, run_cli, write_winch_sheet

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
pytestmark = pytest.mark.skipif(not IN_CI and not CHROMIUM, reason="Chromium is not installed")
PHONE = {"width": 360, "height": 740}


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-gpu", "--disable-quic"])
        yield launched
        launched.close()


@contextmanager
def serving(folder):
    """The process, the students' address and the teacher's link."""
    command = [sys.executable, "-m", "mecatd.app", "serve", str(folder), "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            yield process, *(re.search(r"http://127\.0\.0\.1\S+", process.stdout.readline())[0] for _ in range(2))
        finally:
            process.kill()


@pytest.fixture
def student(tmp_path):
    assert run_cli("generate", write_winch_sheet(tmp_path), "--out", tmp_path, "--count", 2, "--engine", "none")[0] == 0
    return read_key(tmp_path).students[0]


def test_student_by_keyboard_on_a_phone_then_teacher(browser, tmp_path, student):
    with serving(tmp_path) as (_, address, link), browser.new_context(viewport=PHONE) as phone:
        page, requests, errors = phone.new_page(), [], []
        page.on("request", lambda request: requests.append(request.url))
        page.on("console", lambda message: errors.append(message.text) if message.type == "error" else None)
        page.goto(address)
        page.get_by_label("Code personnel").press_sequentially(student.code)
        page.keyboard.press("Enter")
        page.get_by_label("réponse à Q3").fill("FD/2")
        expect(page.locator("#reading-Q3 mfrac")).to_be_visible()
        page.get_by_label("réponse à Q4").fill("typed just before a reload")
        page.reload()
        expect(page.get_by_label("réponse à Q3")).to_have_value("FD/2")
        expect(page.get_by_label("réponse à Q4")).to_have_value("typed just before a reload")
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
        assert page.evaluate("document.querySelector('figure img').naturalWidth") > 0
        page.get_by_label("réponse à Q1").focus()
        for question in student.questions:
            page.keyboard.press("Control+A")
            page.keyboard.insert_text("aucune idée" if question.id == "Q4" else question.answer)
            page.keyboard.press("Enter")
        page.keyboard.press("Enter")
        expect(page.get_by_role("status")).to_contain_text("Reçu")

        with browser.new_context() as desktop:
            teacher = desktop.new_page()
            teacher.goto(link)
            expect(teacher.get_by_text("1 sur 2")).to_be_visible()
            teacher.get_by_label("Points de Q4").fill("0,5")
            teacher.keyboard.press("Enter")
            expect(teacher.get_by_text("18/20")).to_be_visible()
            teacher.get_by_role("button", name="Fermer le dépôt").click()
            teacher.get_by_role("button", name="Publier").click()
            with teacher.expect_download() as download:
                teacher.get_by_role("button", name="notes.csv").click()
            assert ";18" in download.value.path().read_text(encoding="utf-8-sig")

        page.goto(address)
        expect(page.get_by_role("status")).to_contain_text("18/20")
        expect(page.locator(".solution")).to_have_count(5)
        assert all(url.startswith(address) for url in requests) and not errors


def test_hand_in_without_javascript_survives_a_killed_server(browser, tmp_path, student):
    with serving(tmp_path) as (process, address, _), browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(f"{address}?code={student.code}")
        page.get_by_role("button", name="Entrer").click()
        for question in student.questions:
            page.get_by_label(f"réponse à {question.id}").fill(question.answer)
        page.get_by_role("button", name="Rendre mes réponses").click()
        expect(page.get_by_role("status")).to_contain_text("Reçu")
        process.kill()
    assert run_cli("grade", tmp_path, "--engine", "none")[0] == 0
    assert json.loads((tmp_path / "grades.json").read_text(encoding="utf-8"))["students"][0]["mark"] == 20


def test_a_reload_does_not_undo_what_was_typed_on_another_device(browser, tmp_path, student):
    with serving(tmp_path) as (_, address, _), browser.new_context() as phone, browser.new_context() as desktop:
        pages = phone.new_page(), desktop.new_page()
        for page, typed in zip(pages, ("11 rad/s", "22 rad/s"), strict=True):
            page.goto(f"{address}?code={student.code}")
            page.get_by_role("button", name="Entrer").click()
            page.wait_for_url("**/sujet")
            page.get_by_label("réponse à Q1").fill(typed)
            expect(page.locator("#reading-Q1")).to_contain_text(typed[:2])
        pages[0].reload()
        expect(pages[0].get_by_label("réponse à Q1")).to_have_value("22 rad/s")
