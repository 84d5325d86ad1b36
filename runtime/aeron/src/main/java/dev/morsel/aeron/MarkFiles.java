package dev.morsel.aeron;

import io.aeron.Aeron;
import io.aeron.archive.ArchiveMarkFile;
import io.aeron.cluster.service.ClusterMarkFile;
import io.aeron.cluster.service.ClusteredServiceContainer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.agrona.concurrent.SystemEpochClock;

/**
 * The files in which Aeron's archive and cluster write the time while they run. After a crash Aeron refuses to start until
 * that time is ten seconds old; the holder of the {@link DirectoryLock} knows better, and clears it.
 */
final class MarkFiles {
    private MarkFiles() {}

    static void clearArchive(Path directory) {
        if (Files.exists(directory.resolve(ArchiveMarkFile.FILENAME))) {
            try (ArchiveMarkFile mark = new ArchiveMarkFile(
                    directory.toFile(), ArchiveMarkFile.FILENAME, SystemEpochClock.INSTANCE, 0, message -> {})) {
                mark.updateActivityTimestamp(Aeron.NULL_VALUE);
            } catch (RuntimeException neverFinished) {
                // Aeron judges such a file itself when it starts.
            }
        }
    }

    static void clearCluster(Path directory) {
        for (String name : new String[] {ClusterMarkFile.FILENAME, ClusterMarkFile.markFilenameForService(0)}) {
            if (Files.exists(directory.resolve(name))) {
                try (ClusterMarkFile mark = open(directory, name)) {
                    mark.updateActivityTimestamp(Aeron.NULL_VALUE);
                } catch (RuntimeException neverFinished) {
                    // Aeron judges such a file itself when it starts.
                }
            }
        }
    }

    static boolean isClusterAlive(Path directory) {
        return isFresh(directory, ClusterMarkFile.FILENAME)
                && isFresh(directory, ClusterMarkFile.markFilenameForService(0));
    }

    private static boolean isFresh(Path directory, String name) {
        if (!Files.exists(directory.resolve(name))) {
            return false;
        }
        try (ClusterMarkFile mark = open(directory, name)) {
            long age = System.currentTimeMillis() - mark.activityTimestampVolatile();
            return age <= ClusteredServiceContainer.Configuration.LIVENESS_TIMEOUT_MS;
        } catch (RuntimeException notReady) {
            return false;
        }
    }

    private static ClusterMarkFile open(Path directory, String name) {
        return new ClusterMarkFile(directory.toFile(), name, SystemEpochClock.INSTANCE, 0, message -> {});
    }
}
