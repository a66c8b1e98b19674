package io.kingpost.cli.serve.http;

import java.util.concurrent.CompletableFuture;

/**
 * What an {@link HttpServer} asks for replies. It calls on its own threads, so neither may block.
 */
public interface Service {
  /** Starts to answer. The server cancels the future if the client leaves first. */
  CompletableFuture<Reply> answer(Call call);

  /** Words the reply to a request that the server itself has refused. */
  Reply refusal(int status, String message);
}
