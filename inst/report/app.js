// What the app's page does in the browser: the calendar, the keyboard's focus,
// and the names of the pickers.

// `first` is the last day of the data, or false if they have no dates.
Shiny.addCustomMessageHandler("calendar", function (first) {
  const field = $("#ship").attr("autocomplete", "off").bsDatepicker("remove");
  if (first) {
    field.bsDatepicker({
      format: "yyyy-mm-dd", weekStart: 1, startDate: first,
      defaultViewDate: first, autoclose: true, forceParse: false,
      keyboardNavigation: false
    });
  }
});

// The button of a remedy or a rule vanishes when its list is drawn again, and the
// focus would fall back to the top of the page. The list itself stays.
$(document).on("click", "#subject button, #rules button", function () {
  $(this).closest("#subject, #rules").trigger("focus");
});

// A picker of several values hides its field behind another, and the label can
// name only one of the two.
$(document).on("shiny:idle", function () {
  $("select.selectized").each(function () {
    $(this).parent().find("select, input")
      .attr("aria-labelledby", this.id + "-label");
  });
});
