package dev.ringdown.pipeline.embedded;

import dev.ringdown.api.Internal;
import dev.ringdown.pipeline.InputTotals;
import dev.ringdown.pipeline.JobFailure;
import dev.ringdown.pipeline.admit.InputCounters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.HeartbeatManagerOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.checkpoint.CheckpointFailureReason;
import org.apache.flink.runtime.execution.ExecutionState;
import org.apache.flink.runtime.executiongraph.ErrorInfo;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobmaster.JobResult;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.util.ExceptionUtils;
import org.apache.flink.util.FileUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A Flink cluster inside this process, for one job. It listens on loopback alone. */
@Internal
public final class EmbeddedFlink implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedFlink.class);
    private static final String LOOPBACK = "127.0.0.1";
    private static final long POLL_MILLIS = 50;
    private static final long CLOSE_SECONDS = 10;

    /** Failure is noticed at once inside one process, so a missed heartbeat only ever means a suspended machine. */
    private static final Duration HEARTBEAT_TIMEOUT = Duration.ofDays(1);

    private final MiniCluster cluster;
    private final Path scratch;
    private final JobID job;
    private final CompletableFuture<JobResult> result;

    private EmbeddedFlink(MiniCluster cluster, Path scratch, JobID job) {
        this.scratch = scratch;
        this.cluster = cluster;
        this.job = job;
        this.result = cluster.requestJobResult(job);
    }

    public static EmbeddedFlink submit(JobGraph graph, Configuration base) {
        Path scratch = scratchDirectory();
        Configuration configuration = new Configuration(base)
                .set(CoreOptions.TMP_DIRS, scratch.toString())
                .set(WebOptions.TMP_DIR, scratch.toString())
                .set(RestOptions.ADDRESS, LOOPBACK)
                .set(RestOptions.BIND_ADDRESS, LOOPBACK)
                .set(RestOptions.BIND_PORT, "0")
                .set(JobManagerOptions.ADDRESS, LOOPBACK)
                .set(JobManagerOptions.BIND_HOST, LOOPBACK)
                .set(TaskManagerOptions.HOST, LOOPBACK)
                .set(TaskManagerOptions.BIND_HOST, LOOPBACK)
                .set(HeartbeatManagerOptions.HEARTBEAT_TIMEOUT, HEARTBEAT_TIMEOUT);
        ShuffleBuffers.size(configuration, graph);
        MiniCluster cluster = new MiniCluster(new MiniClusterConfiguration.Builder()
                .setConfiguration(configuration)
                .setNumSlotsPerTaskManager(graph.getMaximumParallelism())
                .build());
        try {
            cluster.start();
            return new EmbeddedFlink(
                    cluster, scratch, cluster.submitJob(graph).get().getJobID());
        } catch (Exception failure) {
            close(cluster, scratch);
            ExceptionUtils.checkInterrupted(failure);
            throw new JobFailure("Flink did not start", failure);
        }
    }

    /** Flink leaves some of its working files behind, so they all go in one place that closing deletes. */
    private static Path scratchDirectory() {
        try {
            return Files.createTempDirectory("ringdown-flink");
        } catch (IOException failure) {
            throw new JobFailure("cannot make a temporary directory for Flink", failure);
        }
    }

    /** Waits until every task runs. One that fails first would fail again on each restart, so that is an error. */
    public void awaitRunning() {
        try {
            while (!result.isDone()) {
                var graph = cluster.getExecutionGraph(job).get();
                if (graph.getFailureInfo() != null) {
                    throw new JobFailure("the job did not start", cause(graph.getFailureInfo()));
                }
                boolean running = graph.getState() == JobStatus.RUNNING;
                for (var task : graph.getAllExecutionVertices()) {
                    running &= task.getExecutionState() == ExecutionState.RUNNING;
                }
                if (running) {
                    return;
                }
                Thread.sleep(POLL_MILLIS);
            }
        } catch (ExecutionException | InterruptedException failure) {
            ExceptionUtils.checkInterrupted(failure);
            throw new JobFailure("the job did not start", failure);
        }
        awaitEnd();
    }

    public InputTotals awaitEnd() {
        try {
            return InputCounters.totals(result.get()
                    .toJobExecutionResult(getClass().getClassLoader())
                    .getAllAccumulatorResults());
        } catch (Exception failure) {
            ExceptionUtils.checkInterrupted(failure);
            throw new JobFailure("the job failed", failure);
        }
    }

    public void whenEnded(Runnable action) {
        var unused = result.whenComplete((outcome, failure) -> action.run());
    }

    public boolean hasEnded() {
        return result.isDone();
    }

    /**
     * Commits all output and ends the job with a savepoint.
     *
     * @param drain whether the input ends for good, which finishes every open ring-down
     * @param progress a count of work done; the wait begins again for as long as it grows
     */
    public void stop(String savepointLocation, boolean drain, Duration patience, LongSupplier progress) {
        Patience deadline = new Patience(patience, progress);
        try {
            while (!tryStop(savepointLocation, drain, deadline)) {
                Thread.sleep(POLL_MILLIS);
            }
        } catch (TimeoutException late) {
            throw new JobFailure("the job could not commit its last output within " + patience.toSeconds()
                    + " s; the next run goes on from its last checkpoint");
        } catch (ExecutionException | InterruptedException failure) {
            ExceptionUtils.checkInterrupted(failure);
            throw new JobFailure(
                    "the job could not commit its last output", taskFailure().orElse(failure));
        }
        awaitEnd();
    }

    /** When a task fails during a stop, Flink's answer says only that it did. The task says why. */
    private Optional<Throwable> taskFailure() {
        try {
            for (var task : cluster.getExecutionGraph(job)
                    .get(CLOSE_SECONDS, TimeUnit.SECONDS)
                    .getAllExecutionVertices()) {
                if (task.getExecutionState() == ExecutionState.FAILED) {
                    return task.getFailureInfo().map(this::cause);
                }
            }
        } catch (ExecutionException | TimeoutException | InterruptedException failure) {
            ExceptionUtils.checkInterrupted(failure);
            LOG.debug("Flink did not tell how its tasks ended", failure);
        }
        return Optional.empty();
    }

    private Throwable cause(ErrorInfo failure) {
        return failure.getException().deserializeError(getClass().getClassLoader());
    }

    /** Returns false while a task is starting or restarting, when Flink takes no savepoint. */
    private boolean tryStop(String savepointLocation, boolean drain, Patience patience)
            throws ExecutionException, InterruptedException, TimeoutException {
        try {
            patience.await(cluster.stopWithSavepoint(job, savepointLocation, drain, SavepointFormatType.CANONICAL)
                    .thenCompose(savepoint -> result));
            return true;
        } catch (ExecutionException failure) {
            boolean starting = ExceptionUtils.findThrowableWithMessage(
                            failure, CheckpointFailureReason.NOT_ALL_REQUIRED_TASKS_RUNNING.message())
                    .isPresent();
            if (!starting || patience.isOver()) {
                throw failure;
            }
            return false;
        }
    }

    @Override
    public void close() {
        close(cluster, scratch);
        result.cancel(false);
    }

    private static void close(MiniCluster cluster, Path scratch) {
        try {
            cluster.closeAsync().get(CLOSE_SECONDS, TimeUnit.SECONDS);
            FileUtils.deleteDirectory(scratch.toFile());
        } catch (IOException | ExecutionException | TimeoutException | InterruptedException failure) {
            ExceptionUtils.checkInterrupted(failure);
            LOG.debug("Flink did not shut down cleanly", failure);
        }
    }
}
