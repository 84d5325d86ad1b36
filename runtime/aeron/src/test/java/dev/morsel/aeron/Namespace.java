package dev.morsel.aeron;

import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.morsel.testing.ChildJvm;
import java.io.IOException;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a JVM in a new network namespace, which has only its own loopback and ends with it. */
final class Namespace {
    static final String MULTICAST = "ip link set lo up multicast on && ip route add 224.0.0.0/4 dev lo";
    /** A classic BPF filter, as many kernels lack netem: drop the packet if a random word is below 2^32 / 20. */
    static final String LOSE_5_PERCENT = "tc qdisc add dev lo clsact && tc filter add dev lo ingress bpf da bytecode"
            + " '4,32 0 0 4294963256,37 1 0 214748364,6 0 0 2,6 0 0 0'";

    private static final List<String> FLAGS =
            List.of("--add-opens", "java.base/jdk.internal.misc=ALL-UNNAMED", "-XX:TieredStopAtLevel=1");

    private Namespace() {}

    /** Runs {@code setUp}, the main class and {@code report} there, and returns their output. Skips where it may not. */
    static String run(String setUp, Class<?> main, String scenario, String report) throws Exception {
        ChildJvm.Result probe = execute(setUp, List.of());
        assumeTrue(probe.exitCode() == 0, () -> "cannot make a network namespace for this test: " + probe.output());
        ChildJvm.Result result = execute(
                setUp + " && \"$@\" && " + report,
                ChildJvm.command(main, FLAGS, scenario).command());
        assertWithMessage(result.output()).that(result.exitCode()).isEqualTo(0);
        return result.output();
    }

    /** Keeps a scenario's traffic off real networks, also when someone starts it by hand. */
    static void checkInside() throws IOException {
        if (!NetworkInterface.networkInterfaces()
                .allMatch(each -> each.getName().equals("lo"))) {
            throw new IllegalStateException("this runs only in a network namespace with nothing but loopback");
        }
    }

    private static ChildJvm.Result execute(String script, List<String> arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                "unshare",
                "--user",
                "--map-root-user",
                "--net",
                "sh",
                "-c",
                "PATH=$PATH:/usr/sbin:/sbin; " + script,
                "sh"));
        command.addAll(arguments);
        Path output = Files.createTempFile("morsel-namespace", ".txt");
        Process child = null;
        try {
            child = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(output.toFile())
                    .start();
            int code = child.waitFor(150, TimeUnit.SECONDS) ? child.exitValue() : -1;
            return new ChildJvm.Result(code, Files.readString(output));
        } catch (IOException noUnshare) {
            return new ChildJvm.Result(-1, noUnshare.toString());
        } finally {
            if (child != null) {
                child.descendants().forEach(ProcessHandle::destroyForcibly);
                child.destroyForcibly();
            }
            Files.delete(output);
        }
    }
}
