package dev.morsel.samples.logstats;

import static java.util.stream.Collectors.joining;

import dev.morsel.samples.cli.Text;
import java.io.PrintWriter;
import java.util.stream.Stream;

/** The statistics, as one JSON object. */
final class JsonReport {
    private JsonReport() {}

    static void write(PrintWriter out, Statistics statistics, long rejected, int top) {
        out.println(object(
                member("lines", statistics.requests()),
                member("rejected", rejected),
                member("bytes", statistics.bytes()),
                member(
                        "status",
                        object(statistics.statuses().entrySet().stream()
                                .map(status -> member(status.getKey(), status.getValue()))
                                .toArray(String[]::new))),
                member("paths", counts(statistics.paths, "path", top)),
                member("hosts", counts(statistics.hosts, "host", top)),
                member("timeline", timeline(statistics.timeline))));
    }

    private static String counts(TopCounts counts, String keyName, int top) {
        return object(
                member("exact", counts.isExact()),
                member("distinct", counts.isExact() ? counts.distinct() : "null"),
                member("maxError", counts.maxError()),
                member(
                        "top",
                        array(counts.top(top).stream()
                                .map(entry -> object(
                                        member(keyName, Text.json(entry.key())), member("count", entry.count()))))));
    }

    private static String timeline(Timeline timeline) {
        return object(
                member("first", Text.json(timeline.first().toString())),
                member("last", Text.json(timeline.last().toString())),
                member("secondsPerBar", timeline.secondsPerBar()),
                member(
                        "bars",
                        array(timeline.bars().stream()
                                .map(bar -> object(
                                        member("start", Text.json(bar.start().toString())),
                                        member("count", bar.count()))))));
    }

    private static String member(String name, Object json) {
        return Text.json(name) + ":" + json;
    }

    private static String object(String... members) {
        return "{" + String.join(",", members) + "}";
    }

    private static String array(Stream<String> items) {
        return items.collect(joining(",", "[", "]"));
    }
}
