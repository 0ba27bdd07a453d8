package dev.ringdown.pipeline.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class PatienceTest {
    @Test
    void itWaitsWhileWorkIsDoneAndGivesUpWhenThatStops() {
        AtomicInteger asked = new AtomicInteger();
        Patience patience = new Patience(Duration.ofMillis(1), () -> Math.min(20, asked.incrementAndGet()));
        assertThatThrownBy(() -> patience.await(new CompletableFuture<>())).isInstanceOf(TimeoutException.class);
        assertThat(asked).hasValueGreaterThan(20);
    }
}
