package io.kingpost.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.KingpostException;
import io.kingpost.cli.serve.http.Call;
import io.kingpost.cli.serve.http.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides who may ask. A page of another site can make a browser send requests to a local port:
 * directly, which shows in {@code Origin}, or through a name of its own that it points at loopback,
 * which shows in {@code Host}.
 */
final class Guard {
  private static final List<String> LOOPBACK_NAMES = List.of("localhost", "127.0.0.1", "[::1]");
  private static final String BEARER = "Bearer ";

  private final Set<String> hosts = new HashSet<>(LOOPBACK_NAMES);
  private final Set<String> allowed = new HashSet<>();

  /** A server beyond loopback cannot know its names unless it is told, and has a token. */
  private final boolean anyHost;

  private final byte @Nullable [] token;

  Guard(String host, boolean loopback, List<String> allowedHosts, @Nullable String tokenFile) {
    if (!loopback && tokenFile == null) {
      throw KingpostException.badInput(
          "--host " + host + " can be reached from other machines, so it needs --token-file FILE.");
    }
    allowedHosts.forEach(name -> allowed.add(nameIn(name)));
    hosts.addAll(allowed);
    hosts.add(nameIn(host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host));
    anyHost = !loopback && allowed.isEmpty();
    token = tokenFile == null ? null : readToken(tokenFile);
  }

  private static byte[] readToken(String file) {
    String text;
    try {
      text = Files.readString(Path.of(file)).replace("\ufeff", "").strip();
    } catch (IOException e) {
      throw KingpostException.badInput(
          "Cannot read --token-file " + file + " as UTF-8 text: " + e + ".");
    }
    if (!text.matches("[!-~]+")) {
      throw KingpostException.badInput(
          "--token-file " + file + " must hold one word of ASCII letters, digits or punctuation.");
    }
    return text.getBytes(UTF_8);
  }

  /** Returns the refusal of a call, or null if it may go on. An open route needs no token. */
  @Nullable Reply refusal(Call call, boolean open) {
    String host = call.header("Host");
    String origin = call.header("Origin");
    if (host == null || !(anyHost || hosts.contains(nameIn(host)))) {
      return Replies.refusal(
          403, "The Host header is no name of this server. Start it with --allow-host NAME.");
    } else if (origin != null && !isOwn(origin, host)) {
      return Replies.refusal(403, "The request comes from a page of another site.");
    } else if (!open && token != null && !bears(call.header("Authorization"), token)) {
      return Replies.refusal(
              401, "The token is missing or wrong. Send 'Authorization: Bearer TOKEN'.")
          .with("WWW-Authenticate", "Bearer");
    }
    return null;
  }

  /** A proxy may have replaced the Host that the browser sent, so allowed names count too. */
  private boolean isOwn(String origin, String host) {
    String authority = origin.replaceFirst("^https?://", "");
    return authority.equalsIgnoreCase(host) || allowed.contains(nameIn(authority));
  }

  /** Takes as long for a wrong token as for a nearly right one. */
  private static boolean bears(@Nullable String authorization, byte[] token) {
    return authorization != null
        && authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())
        && MessageDigest.isEqual(
            authorization.substring(BEARER.length()).strip().getBytes(UTF_8), token);
  }

  /** Drops the port, which a tunnel or a container may have changed. */
  private static String nameIn(String authority) {
    int colon = authority.lastIndexOf(':');
    String name = colon > authority.lastIndexOf(']') ? authority.substring(0, colon) : authority;
    return name.toLowerCase(Locale.ROOT);
  }
}
