package io.kingpost.search.bounded;

import io.kingpost.BoundedQuery;
import io.kingpost.Community;
import io.kingpost.KingpostException;
import io.kingpost.index.IndexReader;
import io.kingpost.index.read.CommunityTree;
import io.kingpost.limit.Deadline;
import io.kingpost.search.community.CommunitySearch;
import io.kingpost.search.community.Level;
import io.kingpost.search.subgraph.StoredTruss;
import io.kingpost.search.subgraph.WorkSpace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Iterator;
import java.util.List;

/** A size-bounded search: answers from the tree where it can, and else searches each community. */
public final class BoundedSearch {
  /** What is asked; see {@link BoundedQuery}. */
  public record Request(
      List<String> ids,
      int k,
      int maxSize,
      BoundedQuery.Strategy strategy,
      long limit,
      boolean smallest) {}

  private final IndexReader index;
  private final Request request;
  private final int k;
  private final int[] query;
  private final WorkSpace space;

  private BoundedSearch(IndexReader index, Request request, Deadline deadline) {
    this.index = index;
    this.request = request;
    // An edge in no triangle is in no community, so level 2 answers as level 3 does.
    k = Math.max(3, request.k());
    query = index.vertices(request.ids());
    space = new WorkSpace(index.workSpace(), deadline, "raise k(), or lower maxSize() or limit()");
  }

  public static Iterable<Community> run(IndexReader index, Request request, Deadline deadline) {
    index.truss();
    return new BoundedSearch(index, request, deadline).run();
  }

  private Iterable<Community> run() {
    int leastSize = Math.max(k, query.length);
    if (request.maxSize() < leastSize) {
      return List.of();
    }
    Answers answers =
        request.smallest()
            ? Answers.smallest(leastSize, request.maxSize(), space)
            : new Answers(request.maxSize(), request.limit(), space);
    try {
      takeFromTree(answers);
      searchCommunities(answers);
    } catch (KingpostException e) {
      if (e.kind() != KingpostException.Kind.TIMEOUT || answers.isEmpty()) {
        throw e;
      }
      return () -> thenFail(answers.inOrder().iterator(), e);
    }
    return answers.inOrder();
  }

  private void takeFromTree(Answers answers) {
    CommunitySearch.Request all =
        new CommunitySearch.Request(Level.ANY, request.ids(), false, false, Long.MAX_VALUE);
    Iterator<Community> holding = CommunitySearch.run(index, all, space.deadline()).iterator();
    while (!answers.enough() && holding.hasNext()) {
      Community community = holding.next();
      if (community.k() >= k) {
        answers.offer(community);
      }
    }
  }

  /** Gives the communities turns of growing length, so that a hard one cannot hide an easy one. */
  private void searchCommunities(Answers answers) {
    if (answers.enough()) {
      return;
    }
    CommunityTree tree = index.tree();
    StoredTruss truss = StoredTruss.at(index.graph(), k, space.deadline());
    IntArrayList open =
        IntArrayList.wrap(CommunitySearch.nodesAt(index, query, k, space.deadline()));
    for (long effort = HopSearch.QUICK; !open.isEmpty(); effort *= 4) {
      IntArrayList unfinished = new IntArrayList();
      for (int i = 0; i < open.size() && !answers.enough(); i++) {
        int node = open.getInt(i);
        Problem problem = new Problem(truss.within(tree, node), query, space, answers);
        HopSearch search = new HopSearch(problem, request.strategy(), tree.edgeCount(node));
        if (!search.run(open.size() == 1 ? Long.MAX_VALUE : effort)) {
          unfinished.add(node);
        }
      }
      open = unfinished;
    }
  }

  private static Iterator<Community> thenFail(
      Iterator<Community> found, KingpostException failure) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        if (!found.hasNext()) {
          throw failure;
        }
        return true;
      }

      @Override
      public Community next() {
        return found.next();
      }
    };
  }
}
