package dev.morsel.benchmarks.harness;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.openjdk.jmh.results.RunResult;

/** One comparison, measured. The ratio says how many times better ours is. */
record Row(String work, String peerName, Score ours, Score peer, Estimate ratio, double target) {
    /** Compares the scores of separate runs. */
    Row(String work, String peerName, Score ours, Score peer, double target) {
        this(
                work,
                peerName,
                ours,
                peer,
                ours.isTime()
                        ? peer.estimate().dividedBy(ours.estimate())
                        : ours.estimate().dividedBy(peer.estimate()),
                target);
    }

    /** Pairs the runs as their classes declare. A comparison with a side that did not run is left out. */
    static List<Row> of(Collection<RunResult> runs) throws ClassNotFoundException {
        List<Row> rows = new ArrayList<>();
        for (String owner :
                runs.stream().map(run -> owner(name(run))).distinct().sorted().toList()) {
            for (Comparison comparison : comparisons(owner)) {
                for (RunResult shared : named(runs, owner + "." + comparison.turns())) {
                    if (belongTogether(comparison, shared, shared)) {
                        rows.add(of(comparison, shared));
                    }
                }
                for (RunResult ours : named(runs, owner + "." + comparison.ours())) {
                    for (RunResult peer : named(runs, owner + "." + comparison.peer())) {
                        if (belongTogether(comparison, ours, peer)) {
                            rows.add(of(comparison, ours, peer));
                        }
                    }
                }
            }
        }
        return rows;
    }

    /** Returns the class of a benchmark's full name. */
    static String owner(String benchmark) {
        return benchmark.substring(0, benchmark.lastIndexOf('.'));
    }

    static Comparison[] comparisons(String owner) throws ClassNotFoundException {
        return Class.forName(owner, false, Row.class.getClassLoader()).getAnnotationsByType(Comparison.class);
    }

    boolean missesTarget() {
        return ratio().value() < target;
    }

    private static Row of(Comparison comparison, RunResult ours, RunResult peer) {
        return new Row(
                work(comparison, ours, peer),
                comparison.peerName(),
                Score.of(ours),
                Score.of(peer),
                comparison.target());
    }

    private static Row of(Comparison comparison, RunResult shared) {
        return new Row(
                work(comparison, shared, shared),
                comparison.peerName(),
                Score.ofCounter(shared, comparison.ours()),
                Score.ofCounter(shared, comparison.peer()),
                Estimate.ofQuotients(Score.counts(shared, comparison.peer()), Score.counts(shared, comparison.ours())),
                comparison.target());
    }

    private static String work(Comparison comparison, RunResult ours, RunResult peer) {
        Map<String, String> parameters = parameters(ours);
        parameters.putAll(parameters(peer));
        return comparison.work()
                + parameters.values().stream().map(value -> ", " + value).collect(joining());
    }

    private static boolean belongTogether(Comparison comparison, RunResult ours, RunResult peer) {
        Map<String, String> peers = parameters(peer);
        boolean wanted = comparison.when().isEmpty();
        for (Map.Entry<String, String> parameter : parameters(ours).entrySet()) {
            if (!peers.getOrDefault(parameter.getKey(), parameter.getValue()).equals(parameter.getValue())) {
                return false;
            }
            wanted |= comparison.when().equals(parameter.getKey() + "=" + parameter.getValue());
        }
        return wanted && ours.getParams().getMode() == peer.getParams().getMode();
    }

    private static Map<String, String> parameters(RunResult run) {
        Map<String, String> parameters = new TreeMap<>();
        run.getParams()
                .getParamsKeys()
                .forEach(key -> parameters.put(key, run.getParams().getParam(key)));
        return parameters;
    }

    private static List<RunResult> named(Collection<RunResult> runs, String benchmark) {
        return runs.stream().filter(run -> name(run).equals(benchmark)).toList();
    }

    private static String name(RunResult run) {
        return run.getParams().getBenchmark();
    }
}
