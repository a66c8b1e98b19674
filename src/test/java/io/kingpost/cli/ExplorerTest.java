package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The explorer, used in a browser with a real mouse and keyboard. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ExplorerTest {
  @TempDir static Path folder;
  private static Path index;
  private static Path labels;
  private static Served server;
  private static Chromium browser;

  @BeforeAll
  static void start() throws Exception {
    index = folder.resolve("pantry");
    Path pantry = Path.of(System.getProperty("kingpost.home"), "examples/pantry.csv");
    Outcome.on(index, "build --engine jvm", pantry).text();
    labels =
        Files.writeString(
            folder.resolve("labels"), "garlic\tAllium <img src=x>\nonion\tAllium cepa\n");
    browser = new Chromium(folder.resolve("profile"));
    browser.saveDownloadsIn(folder);
    server = new Served(index, "--labels", labels);
  }

  @AfterAll
  static void stop() throws IOException {
    if (browser != null) {
      browser.close();
      server.close();
    }
  }

  /** The browser also logs each reply with an error status, and those are looked at on the page. */
  @AfterEach
  void thereWasNoScriptErrorAndNoOutsideRequest() throws IOException {
    assertThat(browser.texts("img:not(.brand img)")).isEmpty();
    assertThat(browser.events("Runtime.exceptionThrown")).isEmpty();
    assertThat(browser.events("Runtime.consoleAPICalled")).isEmpty();
    assertThat(browser.events("Log.entryAdded"))
        .allMatch(entry -> entry.toString().matches(".*(source=network|level=verbose).*"));
    assertThat(browser.requests())
        .isNotEmpty()
        .allMatch(url -> url.startsWith("http://127.0.0.1:"));
  }

  /** Waits until the address holds a text and its search has ended in a state. */
  private static void awaitPage(String inAddress, String state) throws Exception {
    browser.await(
        "location.hash.includes('%s') && document.querySelector('[aria-busy=false][data-state=%s]') !== null"
            .formatted(inAddress, state));
  }

  private static void open(Served served, String address, String state) throws Exception {
    browser.open(served.url + address);
    awaitPage(address, state);
  }

  private static List<String> legend() throws IOException {
    return browser.texts(".communities button > :last-child").stream()
        .map(text -> text.lines().findFirst().orElseThrow())
        .toList();
  }

  private static void focus(String selector) throws IOException {
    browser.evaluate("document.querySelector('" + selector + "').focus()");
  }

  @Test
  void findANameMoveKOpenACommunityReloadAndSave() throws Exception {
    open(server, "", "ok");
    browser.click("#find");
    browser.type("allium");
    browser.await("document.querySelectorAll('#matches [role]').length === 2");
    assertThat(browser.texts("#matches [role]"))
        .containsExactly("Allium <img src=x>\ngarlic", "Allium cepa\nonion");
    browser.press("Enter");
    awaitPage("v=garlic", "ok");
    assertThat(browser.texts("h1")).containsExactly("2 communities around Allium <img src=x>");
    assertThat(legend()).containsExactly("8 vertices, k = 5", "6 vertices, k = 6");
    assertThat(browser.texts(".key li")).contains("In several communities");
    assertThat(browser.evaluate("document.querySelector('.names').ariaLabel"))
        .asString()
        .startsWith("13 of 13");

    focus("#slider");
    browser.press("ArrowRight");
    awaitPage("k=6", "ok");
    assertThat(legend()).containsExactly("6 vertices, k = 6");
    browser.press("ArrowLeft");
    browser.press("ArrowLeft");
    awaitPage("k=4", "ok");
    assertThat(legend()).containsExactly("16 vertices, k = 4");

    browser.click("#icicle [title^='8 vertices']");
    awaitPage("in=", "ok");
    assertThat(legend()).containsExactly("8 vertices, k = 5");
    browser.click("#up");
    awaitPage("k=4", "ok");
    assertThat(browser.texts("#scope")).containsExactly("Inside a community of 16 vertices");
    focus("#slider");
    browser.press("ArrowRight");
    awaitPage("k=5", "ok");
    assertThat(legend()).containsExactly("8 vertices, k = 5", "6 vertices, k = 6");
    browser.evaluate("history.back()");
    browser.await("document.querySelector('#scope').textContent.endsWith(' 8 vertices')");

    open(server, (String) browser.evaluate("location.hash"), "ok");
    assertThat(legend()).containsExactly("8 vertices, k = 5");
    assertThat(browser.texts("#scope")).containsExactly("Inside a community of 8 vertices");

    for (String format : List.of("csv", "graphml")) {
      browser.click("#save-" + format);
      Path file = folder.resolve("communities." + format);
      Served.await("the file", () -> Files.exists(file) && Files.size(file) > 0);
      assertThat(file)
          .hasContent(
              Outcome.on(
                      index,
                      "communities -v garlic -k 5 --limit 1 --show edges --output " + format,
                      "--labels",
                      labels)
                  .text());
    }
  }

  @Test
  void theKeyboardReachesTheHierarchyAVertexAndTheOtherSearches() throws Exception {
    open(server, "#v=garlic&k=6", "ok");
    focus("#slider");
    for (String key : List.of("Tab", "ArrowRight", "ArrowRight", "ArrowDown", "Enter")) {
      browser.press(key);
    }
    awaitPage("in=", "ok");
    assertThat(browser.texts("#scope")).containsExactly("Inside a community of 6 vertices");

    open(server, "#v=garlic&k=6", "ok");
    focus("#vertex");
    for (String key : List.of("ArrowDown", "ArrowDown", "Tab", "Enter")) {
      browser.press(key);
    }
    awaitPage("#v=basil", "ok");

    focus("#searches :checked");
    browser.press("ArrowRight");
    awaitPage("search=closest", "ok");
    assertThat(legend()).containsExactly("6 vertices, k = 6");
    browser.press("ArrowRight");
    awaitPage("search=bounded", "ok");
    browser.press("ArrowRight");
    awaitPage("search=max-truss", "ok");
    assertThat(legend()).containsExactly("6 vertices, k = 6");
  }

  @Test
  void aNarrowWindowNeedsNoSidewaysScrolling() throws Exception {
    browser.resize(360, 740);
    try {
      open(server, "#v=garlic&k=5", "ok");
      assertThat(browser.evaluate("document.documentElement.scrollWidth <= innerWidth"))
          .isEqualTo(true);
      assertThat(browser.evaluate("document.querySelector('.stage').clientHeight > 350"))
          .isEqualTo(true);
    } finally {
      browser.resize(1280, 860);
    }
  }

  @Test
  void eachStateSaysWhatHappened() throws Exception {
    open(server, "#search=closest", "empty");
    open(server, "#v=garlic&k=9", "none");
    assertThat(browser.texts(".message h2"))
        .containsExactly("No community around Allium <img src=x>");
    open(server, "#v=nobody", "error");
    assertThat(browser.texts(".message h2")).containsExactly("No such vertex");
    open(server, "#in=0&fingerprint=0123", "error");
    assertThat(browser.texts(".message h2")).containsExactly("This community has changed");
    try (Served strip = new Served(Indexes.of(Indexes.strip(1500), folder.resolve("strip")))) {
      open(strip, "#v=700&k=3", "cut");
      assertThat(browser.texts(".notes")).singleElement().asString().contains("cut down to 400");
    }
    browser.click("#save-csv");
    awaitPage("", "error");
    assertThat(browser.texts(".message")).singleElement().asString().contains("cannot be reached");
    try (Served small = new Served(index, "--max-answer", "3k")) {
      open(small, "#k=3", "large");
    }
  }

  @Test
  void aTokenIsAskedForAndStaysOutOfTheAddress() throws Exception {
    Path token = Files.writeString(folder.resolve("token"), "s3cret");
    try (Served guarded = new Served(index, "--token-file", token)) {
      open(guarded, "#v=garlic&k=6", "token");
      browser.type("s3cret");
      browser.press("Enter");
      awaitPage("", "ok");
      assertThat(legend()).containsExactly("6 vertices, k = 6");
      assertThat(browser.requests()).noneMatch(url -> url.contains("s3cret"));
    }
  }
}
