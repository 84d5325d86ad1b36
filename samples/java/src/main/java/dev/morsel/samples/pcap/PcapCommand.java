package dev.morsel.samples.pcap;

import com.google.auto.service.AutoService;
import dev.morsel.bytes.Slice;
import dev.morsel.io.ByteReader;
import dev.morsel.parse.Records;
import dev.morsel.samples.cli.BadInputException;
import dev.morsel.samples.cli.Input;
import dev.morsel.samples.cli.Sample;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists the packets of a capture of any size. */
@AutoService(Sample.class)
@Command(name = "pcap", description = "Lists the packets of a capture, down to their TCP and UDP ports.")
public final class PcapCommand extends Sample {
    private static final Slice PCAPNG_MAGIC = Slice.of("\n\r\r\n");
    /** The rest of the header's link field describes checksums. */
    private static final int LINK_TYPE_MASK = 0xFFFF;

    @Option(names = "--summary", description = "Print only the totals.")
    boolean summary;

    @Parameters(paramLabel = "FILE", description = Input.HELP)
    String file = Input.STANDARD;

    /** For the service loader. */
    public PcapCommand() {}

    @Override
    protected void run() throws IOException {
        Input.read(file, this::list);
    }

    private void list(InputStream in) {
        ByteReader reader = ByteReader.of(in);
        if (reader.peekSlice(0, PCAPNG_MAGIC.length()).equals(PCAPNG_MAGIC)) {
            throw new BadInputException("is pcapng, not pcap. Convert it with: editcap -F pcap FILE OUTPUT");
        }
        Pcap_HeaderParser headerParser = new Pcap_HeaderParser();
        Pcap.Header header = headerParser.parsePrefix(reader).toRecord();
        Pcap_PacketParser packetParser = new Pcap_PacketParser();
        packetParser.byteOrder(headerParser.byteOrder());
        int linkType = (int) header.link() & LINK_TYPE_MASK;
        Dissector dissector = new Dissector(linkType);
        out().printf(
                        Locale.ROOT,
                        "pcap %d.%d, %s-endian, link type %d%n",
                        header.major(),
                        header.minor(),
                        headerParser.byteOrder() == ByteOrder.BIG_ENDIAN ? "big" : "little",
                        linkType);

        DateTimeFormatter clock = new DateTimeFormatterBuilder()
                .appendInstant(header.nanoseconds() ? 9 : 6)
                .toFormatter(Locale.ROOT);
        StringBuilder line = new StringBuilder();
        long count = 0;
        long bytes = 0;
        try (Records<Pcap_PacketView> packets = packetParser.records(reader)) {
            for (Pcap_PacketView packet : packets) {
                count++;
                bytes += packet.length();
                if (!summary) {
                    line.setLength(0);
                    clock.formatTo(
                            Instant.ofEpochSecond(
                                    packet.seconds(), packet.fraction() * (header.nanoseconds() ? 1 : 1000)),
                            line);
                    dissector.describe(packet.data(), line.append(' '));
                    out().append(line.append(", ").append(packet.length()).append(" bytes\n"));
                }
            }
        }
        out().printf(Locale.ROOT, "%d packets, %d bytes%n", count, bytes);
    }
}
