package dev.morsel.benchmarks.buffers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.benchmarks.harness.Comparison;
import dev.morsel.benchmarks.harness.Data;
import dev.morsel.io.ByteReader;
import dev.morsel.io.NumberReader;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Scanner;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Sums doubles from a stream, eight a line: the coordinates of canada.json, in full or rounded to two places. */
@Comparison(work = "Doubles from text", ours = "morsel", peer = "scanner", peerName = "Scanner", target = 5)
@Comparison(work = "Doubles from text", ours = "morsel", peer = "split", peerName = "split, parseDouble", target = 2)
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@OperationsPerInvocation(NumbersBenchmark.COUNT)
public class NumbersBenchmark {
    static final int COUNT = 20_000;

    @Param({"full", "rounded"})
    public String digits = "";

    private final ByteReader bytes = new ByteReader();
    private final NumberReader numbers = NumberReader.of(bytes);
    private ByteArrayInputStream table = new ByteArrayInputStream(new byte[0]);

    @Setup
    public void setUp() throws IOException {
        Matcher coordinates =
                Pattern.compile("-?\\d+\\.\\d+").matcher(new String(Data.read("json/canada.json"), UTF_8));
        StringBuilder text = new StringBuilder();
        int count = 0;
        while (count < COUNT && coordinates.find()) {
            BigDecimal value = new BigDecimal(coordinates.group());
            text.append(digits.equals("full") ? value : value.setScale(2, RoundingMode.HALF_EVEN));
            text.append(++count % 8 == 0 ? '\n' : ' ');
        }
        table = new ByteArrayInputStream(text.toString().getBytes(UTF_8));
        Data.requireEqual(count, COUNT);
        Data.requireEqual(morsel(), scanner());
        Data.requireEqual(morsel(), split());
    }

    @Benchmark
    public double morsel() {
        double sum = 0;
        for (numbers.reset(bytes.reset(table())); numbers.hasNext(); ) {
            sum += numbers.readDouble();
        }
        return sum;
    }

    @Benchmark
    public double scanner() {
        Scanner scanner = new Scanner(table(), UTF_8).useLocale(Locale.ROOT);
        double sum = 0;
        while (scanner.hasNextDouble()) {
            sum += scanner.nextDouble();
        }
        return sum;
    }

    @Benchmark
    @SuppressWarnings("StringSplitter") // That is the peer.
    public double split() throws IOException {
        BufferedReader lines = new BufferedReader(new InputStreamReader(table(), UTF_8));
        double sum = 0;
        for (String line; (line = lines.readLine()) != null; ) {
            for (String word : line.split(" ")) {
                sum += Double.parseDouble(word);
            }
        }
        return sum;
    }

    private InputStream table() {
        table.reset();
        return table;
    }
}
