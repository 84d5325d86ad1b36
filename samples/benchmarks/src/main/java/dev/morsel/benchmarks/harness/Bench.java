package dev.morsel.benchmarks.harness;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import dev.morsel.samples.cli.BadInputException;
import dev.morsel.samples.cli.Console;
import dev.morsel.samples.cli.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormat;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs JMH and ends with the table of ratios. */
@Command(name = "bench", description = "Runs the benchmarks, and ends with each one's ratio to its peer.")
public final class Bench extends Sample {
    private static final int ITERATIONS = 5;
    private static final long ITERATION_MILLIS = 1000;

    @Option(names = "--quick", description = "One fork and short iterations: under five minutes, with wide margins.")
    boolean quick;

    @Option(
            names = "--forks",
            paramLabel = "N",
            description = "JVMs for each benchmark (default: 3, or 1 with --quick).")
    @Nullable
    Integer forks;

    @Option(
            names = "--millis",
            paramLabel = "N",
            description = "The length of each iteration, unless the run is quick.")
    long millis = ITERATION_MILLIS;

    @Option(
            names = "-p",
            paramLabel = "NAME=VALUE,...",
            description = "Run only these values of a benchmark's parameter.")
    Map<String, String> parameters = new LinkedHashMap<>();

    @Option(names = "--profiler", paramLabel = "NAME", description = "Add a JMH profiler, such as stack or jfr.")
    @Nullable
    String profiler;

    @Option(names = "--markdown", paramLabel = "FILE", description = "Also write the table to this file.")
    @Nullable
    Path markdown;

    @Option(names = "--svg", paramLabel = "FILE", description = "Draw the ratios in this file.")
    @Nullable
    Path svg;

    @Option(names = "--list", description = "List the benchmarks instead of running them.")
    boolean list;

    @Parameters(arity = "0..1", paramLabel = "PATTERN", description = "A regular expression found in the names to run.")
    Pattern pattern = Pattern.compile("");

    private Bench() {}

    /** Runs the command and exits with its code. */
    public static void main(String[] arguments) {
        System.exit(Console.standard().execute(new CommandLine(new Bench()), arguments));
    }

    @Override
    protected void run() throws IOException, ClassNotFoundException, RunnerException {
        Set<BenchmarkListEntry> all = BenchmarkList.defaultList()
                .getAll(OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT), List.of());
        checkComparisons(all.stream().map(BenchmarkListEntry::getUsername).collect(toSet()));
        List<BenchmarkListEntry> chosen = all.stream()
                .filter(entry -> pattern.matcher(entry.getUsername()).find())
                .toList();
        if (chosen.isEmpty()) {
            throw new BadInputException("no benchmark matches '" + pattern + "'; --list shows their names");
        }
        if (list) {
            chosen.forEach(entry -> out().println(entry.getUsername()));
            return;
        }
        // An unwritable file should fail now, not after an hour of measuring.
        write(markdown, "");
        write(svg, "");
        List<RunResult> runs = measure(chosen);
        report(Row.of(runs));
        List<String> failed = chosen.stream()
                .filter(entry ->
                        runs.stream().filter(run -> isRunOf(entry, run)).count() < trials(entry))
                .map(BenchmarkListEntry::getUsername)
                .toList();
        if (!failed.isEmpty()) {
            throw new BadInputException("these benchmarks failed, as JMH explains above: " + String.join(", ", failed));
        }
    }

    /** Runs a class at a time, so that peers get the same time and a quick run can keep to its budget. */
    private List<RunResult> measure(List<BenchmarkListEntry> chosen) throws RunnerException {
        QuickBudget budget = new QuickBudget(trials(chosen), 2 * ITERATIONS);
        Map<String, List<BenchmarkListEntry>> classes =
                chosen.stream().collect(groupingBy(entry -> Row.owner(entry.getUsername()), TreeMap::new, toList()));
        List<RunResult> runs = new ArrayList<>();
        for (List<BenchmarkListEntry> entries : classes.values()) {
            long start = System.nanoTime();
            ChainedOptionsBuilder options = options(TimeValue.milliseconds(quick ? budget.iterationMillis() : millis));
            entries.forEach(entry -> options.include("^" + Pattern.quote(entry.getUsername()) + "$"));
            runs.addAll(inRounds(options.build()));
            budget.spend(trials(entries), TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
        }
        return runs;
    }

    /** Gives each benchmark one fork a round, so that a slow spell of the machine does not fall on one side alone. */
    private Collection<RunResult> inRounds(Options oneFork) throws RunnerException {
        Map<BenchmarkParams, List<BenchmarkResult>> results = new TreeMap<>();
        for (int round = 0; round < (forks != null ? forks : quick ? 1 : 3); round++) {
            OutputFormat progress = OutputFormatFactory.createFormatInstance(System.err, VerboseMode.NORMAL);
            for (RunResult run : new Runner(oneFork, progress).run()) {
                results.computeIfAbsent(run.getParams(), unused -> new ArrayList<>())
                        .addAll(run.getBenchmarkResults());
            }
        }
        return results.entrySet().stream()
                .map(entry -> new RunResult(entry.getKey(), entry.getValue()))
                .toList();
    }

    private int trials(List<BenchmarkListEntry> entries) {
        return entries.stream().mapToInt(this::trials).sum();
    }

    private static boolean isRunOf(BenchmarkListEntry entry, RunResult run) {
        return run.getParams().getBenchmark().equals(entry.getUsername());
    }

    /** A misspelt name would otherwise only drop a row. */
    private static void checkComparisons(Set<String> benchmarks) throws ClassNotFoundException {
        for (String owner : benchmarks.stream().map(Row::owner).collect(toSet())) {
            for (Comparison comparison : Row.comparisons(owner)) {
                List<String> names = comparison.turns().isEmpty()
                        ? List.of(comparison.ours(), comparison.peer())
                        : List.of(comparison.turns());
                for (String name : names) {
                    if (!benchmarks.contains(owner + "." + name)) {
                        throw new BadInputException(owner + " compares '" + name + "', which is not a benchmark of it");
                    }
                }
            }
        }
    }

    /** Returns how many combinations of parameters a benchmark runs with. */
    private int trials(BenchmarkListEntry entry) {
        return entry.getParams().orElse(Map.of()).entrySet().stream()
                .mapToInt(parameter -> parameters.containsKey(parameter.getKey())
                        ? values(parameters.get(parameter.getKey())).length
                        : parameter.getValue().length)
                .reduce(1, Math::multiplyExact);
    }

    private static String[] values(String list) {
        return list.split(",", -1);
    }

    private ChainedOptionsBuilder options(TimeValue iteration) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .forks(1)
                .warmupIterations(ITERATIONS)
                .warmupTime(iteration)
                .measurementIterations(ITERATIONS)
                .measurementTime(iteration)
                // HotSpot skips profiling while its queue is long, which can halve the speed of the side that starts
                // second.
                .jvmArgsPrepend("-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch", "-XX:Tier3DelayOn=1000")
                .addProfiler(GCProfiler.class);
        parameters.forEach((name, values) -> options.param(name, values(values)));
        return profiler == null ? options : options.addProfiler(profiler);
    }

    private void report(List<Row> rows) throws IOException {
        String report = Table.of(rows)
                + "\nA ratio above 1 means that Morsel is faster; ± is the 99.9% confidence interval. B/op is bytes allocated"
                + "\nper operation, shown as 0 when a whole iteration allocated under 8 KiB, which JMH itself takes."
                + "\nA question mark says that the target lies within the interval."
                + "\nMeasured on " + System.getProperty("java.vm.name") + " " + Runtime.version() + " with "
                + Runtime.getRuntime().availableProcessors() + " processors" + (quick ? ", in a quick run" : "")
                + ".\n";
        out().println();
        out().print(report);
        write(markdown, report);
        write(svg, Chart.of(rows));
    }

    private static void write(@Nullable Path file, String content) throws IOException {
        if (file != null) {
            Files.writeString(file, content);
        }
    }
}
