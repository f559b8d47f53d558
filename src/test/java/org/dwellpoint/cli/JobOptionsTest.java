package org.dwellpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.dwellpoint.job.DateOrder;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.Source;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class JobOptionsTest {
  @Test
  void flagsAloneSetEveryKey() {
    String flags =
        "--logs /a --logs /b,c --aisles /ai --ports /po --shifts /sh --zones /zo --output /ou"
            + " --from 01.03.2026 --days 2 --history-days 9 --estimator counts --model closed-form"
            + " --objective worst-case --requests idle --idle-after-s 2.5 --max-reject-rate 0"
            + " --master local[1] --date-order day-first --encoding gbk"
            + " --calendar /ca --rule-conditions time,port --max-rules 3 --travel-price-s-per-m 0.1";
    Job job = CommandLine.populateCommand(new JobOptions(), flags.split(" ")).job();
    assertThat(job.logs()).extracting(Source::path).containsExactly("/a", "/b,c");
    assertThat(job.logs()).extracting(Source::dateOrder).containsOnly(DateOrder.DAY_FIRST);
    assertThat(job.from()).isEqualTo(LocalDate.of(2026, 3, 1));
    assertThat(job.settingsJson().replace("\"", ""))
        .endsWith(
            "aisles:/ai,ports:/po,shifts:/sh,zones:/zo,calendar:/ca,output:/ou,"
                + "from:2026-03-01,days:2,"
                + "history_days:9,estimator:counts,model:closed-form,objective:worst-case,"
                + "requests:idle,idle_after_s:2.5,rule_conditions:[port,time],max_rules:3,"
                + "travel_price_s_per_m:0.1,max_reject_rate:0.0,master:local[1],date_order:day-first,"
                + "encoding:GBK}");
  }
}
