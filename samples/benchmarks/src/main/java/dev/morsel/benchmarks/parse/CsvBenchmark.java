package dev.morsel.benchmarks.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import dev.morsel.benchmarks.accesslog.AccessLog;
import dev.morsel.benchmarks.harness.Comparison;
import dev.morsel.benchmarks.harness.Data;
import dev.morsel.benchmarks.harness.Turns;
import dev.morsel.parse.Records;
import dev.morsel.samples.csv.Csv_CommasParser;
import dev.morsel.samples.csv.Csv_CommasView;
import dev.morsel.samples.logstats.Hit;
import dev.morsel.samples.logstats.HitParser;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Reads every field from a stream. An operation is a row: a line of the public access log, or a made-up trade. FastCSV
 * runs twice: as it is usually called, and with a handler that makes no strings.
 */
@Comparison(work = "CSV", turns = "besideFastCsv", peerName = "FastCSV", target = 1.5)
@Comparison(work = "CSV", turns = "besideHandler", peerName = "FastCSV, no strings")
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class CsvBenchmark {
    @Param({"long fields", "short fields"})
    public String table = "";

    private final Csv_CommasParser parser = new Csv_CommasParser();
    private ByteArrayInputStream in = new ByteArrayInputStream(new byte[0]);

    @Setup
    public void write() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (CsvWriter writer = CsvWriter.builder().build(out)) {
            if (table.equals("long fields")) {
                writeLog(writer);
            } else {
                writeTrades(writer);
            }
        }
        in = new ByteArrayInputStream(out.toByteArray());
        Data.requireEqual(morsel(), fastCsv());
        Data.requireEqual(morsel(), fastCsvHandler());
    }

    @Benchmark
    public void besideFastCsv(Turns turns) throws IOException {
        turns.take(this::morsel, this::fastCsv, AccessLog.LINES);
    }

    @Benchmark
    public void besideHandler(Turns turns) throws IOException {
        turns.take(this::morsel, this::fastCsvHandler, AccessLog.LINES);
    }

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long morsel() {
        in.reset();
        long digest = 0;
        try (Records<Csv_CommasView> rows = parser.records(in)) {
            for (Csv_CommasView row : rows) {
                for (int i = 0, count = row.fieldsCount(); i < count; i++) {
                    digest = digest * 31 + row.fields(i).length();
                }
            }
        }
        return digest;
    }

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long fastCsv() throws IOException {
        in.reset();
        long digest = 0;
        try (CsvReader<CsvRecord> rows = CsvReader.builder().ofCsvRecord(in)) {
            for (CsvRecord row : rows) {
                for (int i = 0, count = row.getFieldCount(); i < count; i++) {
                    digest = digest * 31 + row.getField(i).length();
                }
            }
        }
        return digest;
    }

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long fastCsvHandler() throws IOException {
        in.reset();
        Lengths lengths = new Lengths();
        try (CsvReader<Lengths> rows = CsvReader.builder().build(lengths, in)) {
            rows.forEach(row -> {});
        }
        return lengths.digest;
    }

    private static void writeLog(CsvWriter writer) throws IOException {
        HitParser hits = new HitParser();
        for (String line : new String(AccessLog.read(), UTF_8).lines().toList()) {
            Hit hit = hits.parse(line).toRecord();
            writer.writeRecord(
                    hit.host(),
                    hit.user(),
                    hit.time().toString(),
                    hit.request(),
                    Integer.toString(hit.status()),
                    Long.toString(hit.bytes()),
                    hit.referrer(),
                    hit.agent());
        }
    }

    private static void writeTrades(CsvWriter writer) {
        List<String> names =
                List.of("ACME", "Globex", "Initech, Inc.", "XYZ", "The \"Big\" Fund", "Umbrella", "Hooli", "Q");
        Random random = new Random(1);
        for (int row = 0; row < AccessLog.LINES; row++) {
            writer.writeRecord(
                    Integer.toString(row),
                    "2026-03-" + (10 + row % 20),
                    names.get(random.nextInt(names.size())),
                    random.nextBoolean() ? "buy" : "sell",
                    Integer.toString(random.nextInt(5000)),
                    String.format(Locale.ROOT, "%.2f", random.nextDouble() * 900),
                    "USD",
                    random.nextInt(4) == 0 ? "late" : "");
        }
    }

    private static final class Lengths extends AbstractBaseCsvCallbackHandler<Lengths> {
        private long digest;

        @Override
        protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
            digest = digest * 31 + length;
        }

        @Override
        protected Lengths buildRecord() {
            return this;
        }
    }
}
