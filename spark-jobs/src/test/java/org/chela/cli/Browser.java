package org.chela.cli;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chela.store.StandardJson;
import org.chela.testing.SummaryKeys;

/** One tab of headless Chromium, driven through its DevTools protocol on loopback. */
final class Browser implements WebSocket.Listener {
  private static final int PATIENCE_SECONDS = 120;

  /** The addresses that the open page asked for, its own included. */
  final List<String> requests = new ArrayList<>();

  /** Whatever reached the console since the page was opened. */
  final List<String> console = new ArrayList<>();

  private final BlockingQueue<SummaryKeys> messages = new LinkedBlockingQueue<>();
  private final StringBuilder partial = new StringBuilder();
  private final Process process;
  private WebSocket socket;
  private String session = "";
  private int calls;
  private boolean loaded;

  private Browser(Process process) {
    this.process = process;
  }

  /** Without Chromium on PATH the test is skipped; in CI it fails. */
  static Browser start(Path profile) throws Exception {
    Optional<Path> program =
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .flatMap(
                folder ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    if (program.isEmpty() && "true".equals(System.getenv("CI"))) {
      throw new AssertionError("CI needs chromium on PATH");
    }
    assumeTrue(program.isPresent(), "skipped: there is no chromium on PATH");
    List<String> command =
        new ArrayList<>(
            List.of(
                program.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--window-size=1366,768",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(profile.resolve("log").toFile())
            .start();
    Browser browser = new Browser(process);
    try {
      browser.connect(profile);
    } catch (Exception | AssertionError failure) {
      browser.stop();
      throw failure;
    }
    return browser;
  }

  private void connect(Path profile) throws Exception {
    Path announced = profile.resolve("DevToolsActivePort");
    List<String> lines = List.of();
    for (int i = 0; lines.size() < 2 && process.isAlive() && i < 10 * PATIENCE_SECONDS; i++) {
      Thread.sleep(100);
      lines = Files.exists(announced) ? Files.readAllLines(announced) : lines;
    }
    assertThat(lines).as(Files.readString(profile.resolve("log"))).hasSize(2);
    URI address = URI.create("ws://127.0.0.1:" + lines.get(0) + lines.get(1));
    socket =
        HttpClient.newHttpClient()
            .newWebSocketBuilder()
            .buildAsync(address, this)
            .get(PATIENCE_SECONDS, SECONDS);
    String tab = call("Target.createTarget", "url", "about:blank").text("targetId");
    session = call("Target.attachToTarget", "targetId", tab, "flatten", true).text("sessionId");
    for (String domain : List.of("Page", "Network", "Log", "Runtime")) {
      call(domain + ".enable");
    }
    evaluate("document.readyState");
  }

  void open(Path page) throws Exception {
    requests.clear();
    console.clear();
    loaded = false;
    call("Page.navigate", "url", page.toUri().toString());
    while (!loaded
        || !evaluate("document.readyState + location.protocol").equals("completefile:")) {
      loaded = false;
      await(message -> loaded);
    }
  }

  /** The value of a JavaScript expression, as text. */
  String evaluate(String expression) throws Exception {
    SummaryKeys reply = call("Runtime.evaluate", "expression", "String(" + expression + ")");
    assertThat(reply.has("exceptionDetails")).as("%s: %s", expression, reply).isFalse();
    return reply.text("result.value");
  }

  /** What a reader sees in the first element that matches. */
  String text(String selector) throws Exception {
    return evaluate("document.querySelector('" + selector + "').innerText");
  }

  private SummaryKeys call(String method, Object... parameters) throws Exception {
    int id = ++calls;
    Map<Object, Object> named = new LinkedHashMap<>();
    for (int i = 0; i < parameters.length; i += 2) {
      named.put(parameters[i], parameters[i + 1]);
    }
    JsonObject request =
        StandardJson.toTree(Map.of("id", id, "method", method, "params", named)).getAsJsonObject();
    if (!session.isEmpty()) {
      request.addProperty("sessionId", session);
    }
    socket.sendText(request.toString(), true).get(PATIENCE_SECONDS, SECONDS);
    SummaryKeys reply = await(message -> message.number("id") == id);
    assertThat(reply.has("error")).as("%s: %s", method, reply).isFalse();
    return reply.part("result");
  }

  private SummaryKeys await(Predicate<SummaryKeys> wanted) throws InterruptedException {
    while (true) {
      SummaryKeys message = messages.poll(PATIENCE_SECONDS, SECONDS);
      assertThat(message).as("a message from Chromium").isNotNull();
      switch (message.text("method")) {
        case "Page.loadEventFired" -> loaded = true;
        case "Network.requestWillBeSent" -> requests.add(message.text("params.request.url"));
        case "Log.entryAdded", "Runtime.consoleAPICalled", "Runtime.exceptionThrown" ->
            console.add(message.json().toString());
        default -> {}
      }
      if (wanted.test(message)) {
        return message;
      }
    }
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
    partial.append(text);
    if (last) {
      messages.add(new SummaryKeys(JsonParser.parseString(partial.toString()).getAsJsonObject()));
      partial.setLength(0);
    }
    from.request(1);
    return null;
  }

  /** Ends its child processes too, as they write to the profile. */
  void stop() throws Exception {
    List<ProcessHandle> all =
        Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
    all.forEach(ProcessHandle::destroyForcibly);
    process.waitFor(PATIENCE_SECONDS, SECONDS);
  }
}
