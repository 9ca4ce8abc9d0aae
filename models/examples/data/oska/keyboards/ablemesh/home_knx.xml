<?xml version="1.0" encoding="UTF-8"?>
<Settings>
  <Rows>2</Rows>
  <Columns>3</Columns>
  <KeyboardStyle>0</KeyboardStyle>
  <Button>
    <Index>0</Index>
    <Text>Light is {1}</Text>
    <Actions>&lt;@OSKA:event,1&gt;</Actions>
    <BackColor>-1</BackColor>
    <Picture>data/pictures/ablemesh/light-on.svg</Picture>
  </Button>
  <Button>
    <Index>1</Index>
    <Text>Call for help</Text>
    <Actions>&lt;@KNX:1/4/1,1.001,on&gt;</Actions>
    <BackColor>-1</BackColor>
    <Picture>data/pictures/ablemesh/bell.svg</Picture>
  </Button>
  <Button>
    <Index>2</Index>
    <Text>Open the door</Text>
    <Actions>&lt;@KNX:1/4/2,1.001,on&gt;</Actions>
    <BackColor>-1</BackColor>
    <Picture>data/pictures/ablemesh/door.svg</Picture>
  </Button>
  <Button>
    <Index>20</Index>
    <Text>Blind up</Text>
    <Actions>&lt;@KNX:1/2/1,1.008,up&gt;</Actions>
    <BackColor>-1</BackColor>
    <Picture>data/pictures/ablemesh/blind-up.svg</Picture>
  </Button>
  <Button>
    <Index>21</Index>
    <Text>Blind down</Text>
    <Actions>&lt;@KNX:1/2/1,1.008,down&gt;</Actions>
    <BackColor>-1</BackColor>
    <Picture>data/pictures/ablemesh/blind-down.svg</Picture>
  </Button>
  <Button>
    <Index>22</Index>
    <Text>Heat: {2}</Text>
    <Actions>&lt;@KNX:1/3/1,9.001,22&gt;</Actions>
    <BackColor>-1</BackColor>
    <Picture>data/pictures/ablemesh/warmer.svg</Picture>
  </Button>
</Settings>
