package org.dwellpoint.job;

import java.util.List;
import java.util.Locale;
import org.dwellpoint.text.HeaderField;

/** What a column of a log can hold. */
public enum LogField implements HeaderField {
  WAREHOUSE(
      "warehouse_id warehouse_no warehouse_number warehouse_code warehouse_name wh whs whse site site_id lager lagernummer lgnum 仓库 仓库编号 倉庫 склад"),
  AISLE("aisle_id aisle_no aisle_number aisle_code aisle_name gasse gassennummer gang 巷道 巷道号 通路"),
  REQUESTED_AT(
      "requested request_at request_timestamp request_datetime timestamp ts datetime event_time created created_at created_on create_time creation_time zeitstempel zeitpunkt 时间 创建时间 请求时间"),
  REQUESTED_DATE("request_date date created_date creation_date datum 日期"),
  REQUESTED_TIME("request_time time created_time time_of_day uhrzeit zeit"),
  COMPLETED_AT(
      "completed completion finished finished_at done_at ended_at end_time finish_time confirmed_at 完成时间 结束时间"),
  COMPLETED_DATE("completion_date confirmation_date"),
  COMPLETED_TIME("completion_time confirmation_time"),
  OPERATION(
      "op operation_type type task_type order_type movement movement_type move_type transaction_type direction action activity vorgang auftragsart bewegungsart 操作 类型 任务类型 作业类型 操作类型 операция"),
  PORT("port_id port_name port_code station station_id io_point dock 站台 出入口"),
  BAY("bay_no bay_number column col feld säule 列"),
  LEVEL("level_no level_number tier ebene 层"),
  BIN("bin_code storage_bin location location_code lagerplatz 货位 库位"),
  SOURCE("source_bin source_location from from_bin from_location quelle von vlpla 起点 源位置"),
  DESTINATION(
      "destination_bin destination_location dest target target_location to to_bin to_location ziel nach nlpla 终点 目标位置"),
  STATUS("state task_status tostat 状态"),
  TASK_ID("task task_no task_number tanum 任务号"),
  TASK_ITEM("task_position tapos");

  private final String synonyms;

  LogField(String synonyms) {
    this.synonyms = synonyms;
  }

  /** Returns the name under {@code columns} in a job file. */
  @Override
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public List<String> synonyms() {
    return List.of(synonyms.split(" "));
  }
}
