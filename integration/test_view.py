"""The view in Chromium, through the real AppBridge, against the running server.

With `VIEW_PICTURES` naming a folder, each test leaves a picture there. The READMEs' come from these.
"""

import os
import re
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from gauge_mcp.server.tools import TOOLS, VIEWED
from tests.support import http_server

HOST_PAGE = """<body style="margin:0"><iframe sandbox="allow-scripts" style="width:100%;border:0;display:block">"""
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
PLUGS = ("plain_gauge", {"size": "25 H7"})
DARK, LIGHT = "rgb(31, 32, 35)", "rgb(255, 255, 255)"
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def host_script(node):
    shutil.copy(Path(__file__).with_name("view") / "host.js", node("pwd").stdout.strip())
    done = node("esbuild", "host.js", "--bundle")
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def browser():
    with http_server() as (port, _), sync_playwright() as playwright:
        yield (
            playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET),
            f"http://127.0.0.1:{port}",
        )


@pytest.fixture
def view(browser, host_script, request):
    """Opens a call's view in a narrow column. It must raise no error, fetch nothing and not scroll sideways."""
    chromium, origin = browser
    page, faults = chromium.new_page(viewport={"width": 380, "height": 300}, device_scale_factor=1.5), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
    page.on("request", lambda sent: sent.frame != page.main_frame and faults.append(sent.url))

    def open_view(name, arguments, **host):
        page.goto(f"{origin}/health")  # the host's page is of the server's own origin, and so needs no CORS
        page.set_content(HOST_PAGE)
        page.add_script_tag(content=host_script)
        page.evaluate("options => openView(options)", {"name": name, "input": dict(arguments), **host})
        return page.frames[1]

    yield open_view
    assert page.frames[1].evaluate("document.documentElement.scrollWidth <= innerWidth")
    if folder := os.environ.get("VIEW_PICTURES"):
        page.wait_for_timeout(500)
        page.set_viewport_size({"width": 380, "height": int(page.locator("iframe").bounding_box()["height"])})
        page.screenshot(path=Path(folder, f"{request.node.name}.png"))
    page.close()
    assert not faults


def measure(frame, dimension, text):
    field = frame.locator(f'[data-id="{dimension}"] input')
    field.fill(text)
    field.press("Enter")
    return frame.locator(f'[data-id="{dimension}"] output')


@pytest.mark.parametrize("name", VIEWED)
def test_each_tool_shows_the_servers_own_answer(view, name):
    answer = TOOLS[name].run(TOOLS[name].example).to_dict()
    frame = view(name, TOOLS[name].example)
    expect(frame.locator("h1")).to_have_text(answer["title"])
    for size in answer.get("dimensions", []):
        for bound in size.keys() & {"min", "max", "wear_min", "wear_max"}:
            expect(frame.locator(f'[data-id="{size["id"]}"]')).to_contain_text(size.get("inch", size)[bound])
    expect(frame.locator("img")).to_have_count(int(bool(answer.get("dimensions")) or name == "check_position"))


@pytest.mark.parametrize(
    ("language", "theme", "typed", "verdict"),
    [("en", "light", "24.999", "serviceable"), ("ru", "dark", "24,999", "износ в допустимых")],
    ids=["en", "ru"],
)
def test_a_measured_size_gets_its_verdict(view, language, theme, typed, verdict):
    frame = view("gauge_for", {"callout": "Ø25 H7", "language": language}, theme=theme)
    expect(measure(frame, "no_go", "abc")).to_contain_text({"en": "not a number", "ru": "не число"}[language])
    frame.locator('[data-id="no_go"] input').fill("")
    expect(frame.locator('[data-id="no_go"] output')).to_be_empty()
    output = measure(frame, "go", typed)
    expect(output).to_contain_text(verdict)
    expect(output).to_contain_text("50 %")
    expect(output).not_to_contain_text("25 H7")
    markings = ["25 H7 GO", "25 H7 NOT GO"], ["25 H7 ПР", "25 H7 НЕ"]
    first, second = markings if language == "en" else markings[::-1]
    expect(frame.locator(".value div").filter(has_text=re.compile("25 H7 ."))).to_have_text([*first, *second])
    expect(frame.locator("img")).to_be_visible()
    expect(frame.locator("body")).to_have_css("background-color", DARK if theme == "dark" else LIGHT)
    expect(frame.locator("html")).to_have_attribute("lang", language)


@pytest.mark.parametrize("abilities", [None, {"serverTools": {}}])
def test_by_keyboard_a_citation_opens_its_table_at_the_row(view, abilities):
    frame = view(*PLUGS, abilities=abilities)
    frame.locator(".sources > summary").press("Enter")
    expect(frame.locator(".source")).to_have_count(5)
    for key in ("Tab", "Tab", "Tab", "Enter"):
        frame.page.keyboard.press(key)
    marked = frame.locator("tr[aria-current]")
    expect(marked.locator("th")).to_have_text("IT7, over 18 to 30 mm")
    assert sorted(marked.locator(".used").all_inner_texts()) == ["0", "3", "3", "4"]
    marked.evaluate("() => new Promise(done => setTimeout(done, 300))")
    box = frame.locator(".scroll").bounding_box()
    assert 0 < marked.bounding_box()["y"] - box["y"] < box["height"]
    assert frame.locator("tbody tr").count() >= 100


def test_a_rule_opens_with_its_text_and_warnings_stand_first(view):
    frame = view("thread_gauge", {"thread": "M10-6g"})
    expect(frame.locator("h1 + .warnings")).to_contain_text("Unconfirmed")
    frame.locator(".sources > summary").click()
    frame.locator(".source > summary", has_text="UNCONFIRMED").first.click()
    expect(frame.locator("tr[aria-current] .text")).to_contain_text("GO ring")


def test_a_host_that_does_not_name_the_tool(view):
    # size_limits and plain_gauge take the same arguments, and neither has a gauge of this size.
    frame = view("wood_gauge", {"size": "600 h13"}, namesTool=False)
    expect(measure(frame, "part", "599.5")).to_contain_text("within tolerance")
    expect(measure(frame, "go", "601")).to_contain_text("worn out")


def test_a_host_that_passes_no_calls_gets_the_answer_alone(view):
    frame = view(*PLUGS, abilities={})
    expect(frame.locator('[data-id="go"] b')).to_have_text("25.005 -0.004")
    expect(frame.locator("input, img")).to_have_count(0)


def test_inches(view):
    frame = view("inch_gauge", {"size": ".5000/.5010", "feature": "hole"})
    expect(frame.locator('[data-id="go"]')).to_contain_text("min 0.5000 in")
    expect(measure(frame, "go", ".50002")).to_contain_text("0.00002 in")


def test_a_list_keeps_users_text_as_text(view):
    name = "<img src=x onerror=alert(1)></script>"
    frame = view("gauge_list", {"table": f"item;size\n{name};25 H7\n<b>axle</b>;25 Q7"})
    expect(frame.locator(".row > summary")).to_contain_text(["<b>axle</b>", name])
    expect(frame.locator(".row").first).to_contain_text("not a fundamental deviation")
    expect(frame.locator("summary img, summary b")).to_have_count(0)
    frame.locator(".row > summary").last.click()
    expect(measure(frame, "go", "24.99")).to_contain_text("worn out")


def test_a_refusal_a_change_of_theme_and_teardown(view):
    frame = view("plain_gauge", {"size": "25 <i>Q7"})
    expect(frame.locator(".bad")).to_contain_text("size:")
    frame.page.evaluate("bridge.setHostContext({theme: 'dark'})")
    expect(frame.locator("body")).to_have_css("background-color", DARK)
    assert frame.page.evaluate("bridge.teardownResource({})") == {}
