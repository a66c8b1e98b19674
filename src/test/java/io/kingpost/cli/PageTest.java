package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.text.Json;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The {@code html} output, in a browser. */
class PageTest {
  private static final String GRAPH = "document.querySelector('.stage > div')._cyreg.cy";

  /** Returns where the query vertex is in the window. */
  private static Map<String, Object> queryPlace(Chromium browser) throws IOException {
    return Json.asObject(
        browser.evaluate(
            "((at, box) => ({x: Math.round(at.x + box.x), y: Math.round(at.y + box.y)}))("
                + GRAPH
                + ".$('.query').renderedPosition(),"
                + " document.querySelector('.stage').getBoundingClientRect())"));
  }

  private static void drag(Chromium browser, Map<String, Object> from, Map<String, Object> to)
      throws IOException {
    for (String type : new String[] {"mousePressed", "mouseMoved", "mouseReleased"}) {
      Map<String, Object> event = new HashMap<>(type.equals("mousePressed") ? from : to);
      event.putAll(Map.of("button", "left", "buttons", 1));
      browser.mouse(type, ".stage", event);
    }
  }

  @Test
  @Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void itShowsTextAsTextAndWorksWithNoErrorAndNoRequest(@TempDir Path folder) throws Exception {
    String index = Indexes.of(Indexes.awkwardGraph(), folder.resolve("index"));
    String query = Indexes.AWKWARD_IDS.get(1);
    Path attributes =
        Files.writeString(
            folder.resolve("a.tsv"), "id\t<b>kind\n" + query + "\t</script><img src=x>\n");
    String html =
        Outcome.on(
                index,
                "communities -k 3 --output html",
                "-v",
                query,
                "--attributes",
                attributes,
                "--color-by",
                "<b>kind")
            .text();
    String page = Files.writeString(folder.resolve("page.html"), html).toUri().toString();
    try (Chromium browser = new Chromium(folder.resolve("profile"))) {
      browser.saveDownloadsIn(folder);
      browser.open(page);
      assertThat(browser.evaluate("document.title")).isEqualTo("A community around " + query);
      assertThat(browser.texts(".key li"))
          .containsExactly("</script><img src=x>", "no value", "Query vertex");
      assertThat(browser.texts(".communities li"))
          .singleElement()
          .asString()
          .contains("22 vertices, k = 22", "231 edges");

      browser.mouse("mouseMoved", ".stage", queryPlace(browser));
      assertThat(browser.texts("[role=tooltip] :is(strong, dt, dd)"))
          .containsExactly(
              query,
              "community",
              "1",
              "edges drawn",
              "21",
              "highest trussness",
              "22",
              "<b>kind",
              "</script><img src=x>");
      assertThat(browser.texts("img, b")).isEmpty();

      Map<String, Object> target = Map.of("x", 200L, "y", 200L);
      drag(browser, queryPlace(browser), target);
      assertThat(queryPlace(browser)).isEqualTo(target);

      Object fitted = browser.evaluate(GRAPH + ".zoom()");
      browser.click("#zoom-in");
      assertThat(browser.evaluate(GRAPH + ".zoom() > 1.4 * " + fitted)).isEqualTo(true);
      browser.click("#zoom-fit");
      assertThat(browser.evaluate(GRAPH + ".zoom()")).isEqualTo(fitted);

      browser.click("#save-png");
      Path png = folder.resolve("communities.png");
      Served.await("the picture", () -> Files.exists(png) && Files.size(png) > 0);
      BufferedImage image = ImageIO.read(png.toFile());
      int[] graphPixels = image.getRGB(0, 100, 1000, 700, null, 0, 1000);
      assertThat(Arrays.stream(graphPixels).filter(rgb -> rgb == 0xff2f6fd6).count())
          .as("pixels in the colour of the query vertex")
          .isGreaterThan(100);

      assertThat(browser.events("Runtime.exceptionThrown")).isEmpty();
      assertThat(browser.events("Log.entryAdded")).isEmpty();
      assertThat(browser.requests()).containsExactly(page);
    }
  }
}
