package dev.morsel.samples.pcap;

import static com.google.common.truth.Truth.assertThat;

import dev.morsel.samples.Run;
import dev.morsel.samples.SmallHeap;
import dev.morsel.testing.Allocations;
import dev.morsel.testing.SharedData;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class PcapTest {
    private static final String MACS = "020000000001 020000000002";
    private static final String IPV4_UDP = "4500001c 00010000 40110000 c0000201 c6336407 14e90035 00080000";
    private static final String IPV6_ADDRESSES = "20010db8000000000000000000000001 20010db8000000010000000000000000";

    @ParameterizedTest
    @CsvSource({"big, 2", "little, 10"})
    void thePublicCapturesHaveTheirKnownPackets(String order, int packets) {
        String listing = Run.of("pcap", SharedData.path("pcap/" + order + "_endian.pcap"))
                .success();

        assertThat(listing).contains(order + "-endian");
        assertThat(listing).contains("\n" + packets + " packets");
        assertThat(listing.lines().count()).isEqualTo(packets + 2);
    }

    @ParameterizedTest
    @CsvSource({
        "0800" + IPV4_UDP + ", UDP 192.0.2.1:5353 > 198.51.100.7:53",
        "88a8 0001 8100 0002 0800" + IPV4_UDP + ", UDP 192.0.2.1:5353 > 198.51.100.7:53",
        "0800 4600002c 00014000 40060000 c0000201 c6336407 01010100 ffff01bb, TCP 192.0.2.1:65535 > 198.51.100.7:443",
        "0800 4500001c 000100b9 40110000 c0000201 c6336407 14e90035, UDP 192.0.2.1 > 198.51.100.7 (fragment)",
        "86dd 60000000 00100040" + IPV6_ADDRESSES
                + "0600000000000000 0016c000, TCP [2001:db8::1]:22 > [2001:db8:0:1::]:49152",
        "86dd 60000000 00082c40" + IPV6_ADDRESSES + "1100000800000001, UDP 2001:db8::1 > 2001:db8:0:1:: (fragment)",
        "0800 4500, no whole IP header",
        "0806, ARP",
        "88cc, Ethernet type 0x88cc"
    })
    void describesFramesInBothByteOrdersWithoutAllocating(String afterAddresses, String description) {
        byte[] frame = hex(MACS + afterAddresses);
        for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
            assertThat(Run.withInput(capture(order, frame), "pcap", "-").success())
                    .contains("1970-01-01T00:01:00.000007Z " + description + ", " + frame.length + " bytes\n");
        }

        Pcap_PacketParser packets = new Pcap_PacketParser();
        byte[] packet = packet(ByteOrder.BIG_ENDIAN, frame);
        Dissector dissector = new Dissector(1);
        StringBuilder line = new StringBuilder();
        Allocations.assertNone(1000, () -> {
            line.setLength(0);
            dissector.describe(packets.parse(packet).data(), line);
        });
    }

    @Test
    void noDamagedCaptureCrashes() throws IOException {
        byte[] original = Files.readAllBytes(SharedData.path("pcap/little_endian.pcap"));
        Random random = new Random(1);
        for (int i = 0; i < 150; i++) {
            byte[] damaged = original.clone();
            random.ints(8, 0, damaged.length).forEach(at -> damaged[at] = (byte) random.nextInt());
            Run run = Run.withInput(damaged, "pcap", "-");

            assertThat(run.exitCode() == 0 ? run.success() : run.failure()).isNotEmpty();
        }
    }

    @Test
    void cutAndForeignFilesAreNamedAsSuch() {
        byte[] capture = capture(ByteOrder.BIG_ENDIAN, hex(MACS + "0806"));

        assertThat(Run.withInput(Arrays.copyOf(capture, capture.length - 1), "pcap", "-")
                        .failure())
                .contains("truncated");
        assertThat(Run.withInput(hex("0a0d0d0a 1c000000"), "pcap", "-").failure())
                .contains("pcapng");
        assertThat(Run.withInput("", "pcap", "-").failure()).contains("truncated");
    }

    @Test
    void aCaptureAboveFourGigabytesRunsInASmallHeap(@TempDir Path scratch) throws Exception {
        byte[] frame = new byte[65_535];
        ByteOrder order = ByteOrder.LITTLE_ENDIAN;

        assertThat(SmallHeap.run(scratch, capture(order, frame), packet(order, frame), 65_999, "pcap", "--summary", "-")
                        .success())
                .contains("66000 packets, " + 66_000L * frame.length + " bytes");
    }

    private static byte[] capture(ByteOrder order, byte[] frame) {
        byte[] packet = packet(order, frame);
        return ByteBuffer.allocate(24 + packet.length)
                .order(order)
                .putInt(0xA1B2C3D4)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(65_535)
                .putInt(1)
                .put(packet)
                .array();
    }

    private static byte[] packet(ByteOrder order, byte[] frame) {
        return ByteBuffer.allocate(16 + frame.length)
                .order(order)
                .putInt(60)
                .putInt(7)
                .putInt(frame.length)
                .putInt(frame.length)
                .put(frame)
                .array();
    }

    private static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }
}
