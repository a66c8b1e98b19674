package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class PageTest {
  private static final String DETAILS =
      "(d => d.hidden ? null : d.textContent)(document.getElementById('details'))";
  private static final String WIDTH =
      "document.getElementById('edges').getBoundingClientRect().width";

  @Test
  @Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void hoverAndZoomWorkWithNoErrorAndNoRequest(@TempDir Path folder) throws IOException {
    String index = Indexes.of(Indexes.awkwardGraph(), folder.resolve("index"));
    String query = Indexes.AWKWARD_IDS.get(1);
    String html = Outcome.on(index, "communities -k 3 --output html", "-v", query).text();
    Path page = Files.writeString(folder.resolve("page.html"), html);
    try (Chromium browser = new Chromium(folder.resolve("profile"))) {
      browser.open(page);
      assertThat(browser.evaluate("document.title")).isEqualTo("A community around " + query);
      assertThat(browser.evaluate("document.querySelectorAll('script, img').length")).isEqualTo(1L);
      assertThat(browser.evaluate(DETAILS)).isNull();

      browser.mouse("mouseMoved", ".query", Map.of());
      assertThat(browser.evaluate(DETAILS))
          .isEqualTo(query + "\nquery vertex, 21 edges drawn\nhighest trussness 22");

      double fitted = ((Number) browser.evaluate(WIDTH)).doubleValue();
      browser.mouse("mouseWheel", ".query", Map.of("deltaX", 0, "deltaY", -400));
      assertThat(((Number) browser.evaluate(WIDTH)).doubleValue()).isGreaterThan(2 * fitted);
      browser.mouse("mousePressed", "#zoom-fit", Map.of("button", "left", "clickCount", 1));
      browser.mouse("mouseReleased", "#zoom-fit", Map.of("button", "left", "clickCount", 1));
      assertThat(((Number) browser.evaluate(WIDTH)).doubleValue()).isEqualTo(fitted);

      assertThat(browser.events("Runtime.exceptionThrown")).isEmpty();
      assertThat(browser.events("Log.entryAdded")).isEmpty();
      assertThat(browser.events("Network.requestWillBeSent"))
          .extracting(event -> Json.asObject(event.get("request")).get("url"))
          .containsExactly(page.toUri().toString());
    }
  }
}
