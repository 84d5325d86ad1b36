package dev.morsel.transport;

import static com.google.common.truth.Truth.assertThat;
import static dev.morsel.transport.AccessToken.Verdict.ACCEPTED;
import static dev.morsel.transport.AccessToken.Verdict.REPLAYED;
import static dev.morsel.transport.AccessToken.Verdict.STALE;
import static dev.morsel.transport.AccessToken.Verdict.WRONG_TOKEN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.morsel.testing.SharedData;
import dev.morsel.transport.AccessToken.Verdict;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.LongStream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class AccessTokenTest {
    private static final HexFormat HEX = HexFormat.of();

    private Instant now = Instant.ofEpochSecond(1_735_689_600);

    @ParameterizedTest
    @ValueSource(strings = {"signature_256bit_token", "signature_binary_token", "signature_simple_token"})
    void signsAsTheVectorSays(String name) throws IOException {
        JsonNode vector = vector(name);
        long[] parts = Arrays.stream(vector.at("/input/plaintext").asText().split("[:-]"))
                .mapToLong(Long::parseUnsignedLong)
                .toArray();
        byte[] token = HEX.parseHex(vector.at("/input/access_token_hex").asText());

        Proof proof = fixed(token, parts[0], parts[1], parts[2]).prove(parts[3]);

        assertThat(HEX.formatHex(proof.signatures().get(0)))
                .isEqualTo(vector.at("/expected/signature_hex").asText());
    }

    @ParameterizedTest
    @ValueSource(strings = {"plaintext_no_pubkey", "plaintext_with_pubkey", "plaintext_custom_command"})
    void signsTheTextThatTheVectorGives(String name) throws Exception {
        JsonNode input = vector(name).get("input");
        byte[] secret = "any".getBytes(UTF_8);
        AccessToken token = fixed(secret, number(input, "timestamp"), number(input, "nonce1"), number(input, "nonce2"));
        List<String> arguments = new ArrayList<>();
        input.path("commands").forEach(argument -> arguments.add(argument.asText()));

        Proof proof = arguments.isEmpty()
                ? token.prove(
                        number(input, "bus_id"),
                        input.get("crypto_handshake_type").asInt(),
                        HEX.parseHex(input.get("public_key_hex").asText()))
                : token.prove(number(input, "bus_id"), arguments);

        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(secret, "HmacSHA256"));
        String text = vector(name).at("/expected/plaintext").asText();
        assertThat(proof.signatures().get(0)).isEqualTo(mac.doFinal(text.getBytes(UTF_8)));
    }

    @Test
    void admitsAPeerWithTheDefaults() {
        String secret = "secret";
        // docs:start access-token
        AccessToken client = AccessToken.of(secret);
        byte[] credentials = client.prove(42).toByteArray();

        AccessToken server = AccessToken.of(secret); // one for all connections
        Proof proof = Proof.fromByteArray(credentials);
        boolean admitted = server.verify(proof) == Verdict.ACCEPTED; // then proof.id() is 42
        // docs:end access-token
        assertThat(admitted).isTrue();
        assertThat(proof.id()).isEqualTo(42);
    }

    @Test
    void acceptsAProofOnce() {
        AccessToken server = at("secret");
        Proof proof = at("secret").prove(-1);
        assertThat(server.verify(proof)).isEqualTo(ACCEPTED);
        assertThat(server.verify(Proof.fromByteArray(proof.toByteArray()))).isEqualTo(REPLAYED);
    }

    @Test
    void refusesAnotherTokenKeyOrCommandWithoutUsingUpTheProof() {
        AccessToken server = at("secret");
        Proof keyed = at("secret").prove(1, 2, new byte[] {3});
        Proof command = at("secret").prove(1, List.of("stop", "now"));

        assertThat(server.verify(at("guess").prove(1))).isEqualTo(WRONG_TOKEN);
        assertThat(server.verify(keyed)).isEqualTo(WRONG_TOKEN);
        assertThat(server.verify(keyed, 1, new byte[] {3})).isEqualTo(WRONG_TOKEN);
        assertThat(server.verify(command, List.of("stop", "later"))).isEqualTo(WRONG_TOKEN);
        assertThat(server.verify(keyed, 2, new byte[] {3})).isEqualTo(ACCEPTED);
        assertThat(server.verify(command, List.of("stop", "now"))).isEqualTo(ACCEPTED);
    }

    @Test
    void refusesEveryChangedBit() {
        byte[] bytes = at("secret").prove(7).toByteArray();
        for (int bit = 16; bit < bytes.length * 8; bit++) {
            byte[] changed = bytes.clone();
            changed[bit / 8] ^= (byte) (1 << bit % 8);
            assertThat(at("secret").verify(Proof.fromByteArray(changed))).isEqualTo(WRONG_TOKEN);
        }
    }

    @Test
    void rotatesTokens() {
        Proof both = at("old", "new").prove(1);
        assertThat(both.signatures()).hasSize(2);
        assertThat(at("old").verify(both)).isEqualTo(ACCEPTED);
        assertThat(at("new").verify(both)).isEqualTo(ACCEPTED);
        assertThat(at("old", "new").verify(at("new").prove(1))).isEqualTo(ACCEPTED);
    }

    @Test
    void aReplayWithOneSignatureLeftOutIsStillAReplay() {
        AccessToken server = at("old", "new");
        Proof both = at("old", "new").prove(1);
        Proof second = new Proof(
                both.timestamp(),
                both.nonce1(),
                both.nonce2(),
                1,
                both.signatures().subList(1, 2));
        assertThat(server.verify(both)).isEqualTo(ACCEPTED);
        assertThat(server.verify(second)).isEqualTo(REPLAYED);
    }

    @Test
    void refusesWhatIsTooOldOrTooNew() {
        Proof proof = at("secret").prove(1);
        Instant made = now;
        for (int seconds : new int[] {-61, -60, 60, 61}) {
            now = made.plusSeconds(seconds);
            assertThat(at("secret").verify(proof)).isEqualTo(Math.abs(seconds) > 60 ? STALE : ACCEPTED);
        }
    }

    @Test
    void settingTheClockBackRevivesNoProof() {
        AccessToken server = at("secret");
        Proof proof = at("secret").prove(1);
        assertThat(server.verify(proof)).isEqualTo(ACCEPTED);
        now = now.plusSeconds(100);
        assertThat(server.verify(at("secret").prove(1))).isEqualTo(ACCEPTED);
        now = now.minusSeconds(100);
        assertThat(server.verify(proof)).isEqualTo(STALE);
    }

    @Test
    void cutsALongToken() {
        Proof proof = at("x".repeat(32_868) + "ignored").prove(1);
        assertThat(at("x".repeat(32_868)).verify(proof)).isEqualTo(ACCEPTED);
        assertThat(at("x".repeat(32_867)).verify(proof)).isEqualTo(WRONG_TOKEN);
    }

    @Test
    void theByteFormIsFixed() {
        byte[] signature = new byte[32];
        Arrays.fill(signature, (byte) 0xAB);
        assertThat(HEX.formatHex(new Proof(1, 2, 3, 4, List.of(signature)).toByteArray()))
                .isEqualTo("0101" + "0100000000000000" + "0200000000000000" + "0300000000000000" + "0400000000000000"
                        + "ab".repeat(32));
    }

    @Test
    void explainsBadInput() {
        byte[] good = at("secret").prove(1).toByteArray();
        byte[] newer = good.clone();
        newer[0] = 2;
        assertRefused(() -> Proof.fromByteArray(new byte[3]), "truncated at 3 bytes");
        assertRefused(() -> Proof.fromByteArray(Arrays.copyOf(good, 40)), "66 bytes, not 40");
        assertRefused(() -> Proof.fromByteArray(newer), "version 2");
        assertRefused(() -> AccessToken.of("a", ""), "token 2 is empty");
        assertRefused(AccessToken::of, "from 1 to 16 tokens");
    }

    private static void assertRefused(Runnable action, String message) {
        assertThat(assertThrows(IllegalArgumentException.class, action::run))
                .hasMessageThat()
                .contains(message);
    }

    private AccessToken at(String... tokens) {
        AccessToken.Builder builder = AccessToken.builder().clock(() -> now).maxAge(Duration.ofMinutes(1));
        Arrays.stream(tokens).forEach(builder::token);
        return builder.build();
    }

    private static AccessToken fixed(byte[] token, long timestamp, long nonce1, long nonce2) {
        return AccessToken.builder()
                .token(token)
                .clock(InstantSource.fixed(Instant.ofEpochSecond(timestamp)))
                .nonces(LongStream.of(nonce1, nonce2).iterator()::nextLong)
                .build();
    }

    private static long number(JsonNode input, String name) {
        return input.get(name).bigIntegerValue().longValue();
    }

    private static JsonNode vector(String name) throws IOException {
        return new ObjectMapper()
                .readTree(SharedData.path("access-signature/" + name + ".json").toFile());
    }
}
