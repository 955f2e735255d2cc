`timescale 1ns / 1ps
// A link test: a PRBS31 generator, a 16-bit line that flips bits and slips, and the checker.

module link_tb;

  reg        clk   = 1'b0;
  reg        rst   = 1'b1;
  reg        clear = 1'b0;
  reg [15:0] flips = 16'd0;  // the bits that the line gets wrong
  reg [4:0]  skew  = 5'd5;   // where the receiver takes a word to start

  always #5 clk = !clk;

  wire [15:0] sent;
  prbs31 generator (.clk(clk), .rst(rst), .en(1'b1), .dout(sent));

  // The receiver does not know the word boundaries, and the checker does not need them.
  reg  [15:0] earlier = 16'd0;
  wire [31:0] line     = {sent, earlier};
  wire [15:0] received = line[skew +: 16] ^ flips;
  always @(posedge clk) earlier <= sent;

  wire        locked;
  wire [15:0] err_count;
  prbs31_checker receiver (
    .clk(clk), .rst(rst), .din(received), .din_valid(1'b1), .clear(clear),
    .locked(locked), .err_mask(), .err_count(err_count)
  );

  task words(input integer count);
    repeat (count) @(negedge clk);
  endtask

  task expect_errors(input [8*24-1:0] when, input [15:0] count);
    begin
      $display("%0s: locked %b, errors %0d", when, locked, err_count);
      if (locked !== 1'b1 || err_count !== count) $fatal(1, "FAIL: expected lock, and %0d", count);
    end
  endtask

  integer i;

  initial begin
    words(2);
    rst = 1'b0;
    words(100);
    expect_errors("clean line", 0);

    for (i = 0; i < 25; i = i + 1) begin
      flips = 16'd1 << (i % 16);
      words(1);
      flips = 16'd0;
      words(40);
    end
    expect_errors("25 flipped bits", 25);

    skew = skew + 5'd1;
    @(negedge locked) $display("one bit lost: lock lost");
    @(posedge locked) words(1);
    clear = 1'b1;
    words(1);
    clear = 1'b0;
    words(100);
    expect_errors("locked again, cleared", 0);

    $display("PASS");
    $finish;
  end

  initial #100_000 $fatal(1, "FAIL: timed out");

endmodule
