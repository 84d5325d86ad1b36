package dev.morsel.samples.guards;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Public, as the listing leaves out what lies in a hidden type. */
public final class ApiListingTest {
    static class Hidden {
        public void inherited() {}
    }

    /** Has one of each thing that the listing tells apart. */
    public abstract static class Shown<T extends Number> extends Hidden implements Runnable {
        public static final int SIZE = 8;

        protected Shown(int... sizes) {}

        public abstract <U> @Nullable List<U> read(T from) throws IOException;

        void internal() {}
    }

    @Test
    void listsWhatUsersSeeAndNothingElse() {
        assertThat(ApiListing.of(Stream.of(Shown.class, Hidden.class))).isEqualTo("""
                dev.morsel.samples.guards.ApiListingTest$Shown
                  abstract static class<T extends Number>
                  is Runnable
                  protected new(int...)
                  static final int SIZE = 8
                  void inherited()
                  abstract <U> @Nullable java.util.List<U> read(T) throws java.io.IOException
                """);
    }

    @Test
    void anEntryThatChangedOrMovedToAnotherTypeIsMissing() {
        assertThat(ApiListing.missing(
                        "A\n  int a()\n  int b()\n  int c()\n", "A\n  long a()\n  int c()\n\nB\n  int b()\n"))
                .containsExactly("A: int a()", "A: int b()");
    }
}
