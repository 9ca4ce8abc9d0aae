<?xml version="1.0" encoding="UTF-8"?>
<Settings>
  <Rows>5</Rows>
  <Columns>4</Columns>
  <KeyboardStyle>0</KeyboardStyle>
  <Button>
    <Index>0</Index>
    <Text>On / off</Text>
    <Actions>&lt;@IRTRANS:snd tv,power&gt;</Actions>
    <BackColor>-9772</BackColor>
  </Button>
  <Button>
    <Index>1</Index>
    <Text>Louder</Text>
    <Actions>&lt;@IRTRANS:snd tv,vol+&gt;</Actions>
    <BackColor>-2298625</BackColor>
  </Button>
  <Button>
    <Index>2</Index>
    <Text>Quieter</Text>
    <Actions>&lt;@IRTRANS:snd tv,vol-&gt;</Actions>
    <BackColor>-2298625</BackColor>
  </Button>
  <Button>
    <Index>3</Index>
    <Text>Mute</Text>
    <Actions>&lt;@IRTRANS:snd tv,mute&gt;</Actions>
    <BackColor>-2298625</BackColor>
  </Button>
  <Button>
    <Index>20</Index>
    <Text>Next channel</Text>
    <Actions>&lt;@IRTRANS:snd tv,ch+&gt;</Actions>
    <BackColor>-2493728</BackColor>
  </Button>
  <Button>
    <Index>21</Index>
    <Text>Previous channel</Text>
    <Actions>&lt;@IRTRANS:snd tv,ch-&gt;</Actions>
    <BackColor>-2493728</BackColor>
  </Button>
  <Button>
    <Index>22</Index>
    <Text>Source</Text>
    <Actions>&lt;@IRTRANS:snd tv,source&gt;</Actions>
    <BackColor>-2761242</BackColor>
  </Button>
  <Button>
    <Index>23</Index>
    <Text>Back</Text>
    <Actions>&lt;ChooseGrid:back&gt;</Actions>
    <BackColor>-2761242</BackColor>
  </Button>
  <Button>
    <Index>40</Index>
    <Text>1</Text>
    <Actions>&lt;@IRTRANS:snd tv,1&gt;</Actions>
    <BackColor>-1</BackColor>
  </Button>
  <Button>
    <Index>41</Index>
    <Text>2</Text>
    <Actions>&lt;@IRTRANS:snd tv,2&gt;</Actions>
    <BackColor>-1</BackColor>
  </Button>
  <Button>
    <Index>42</Index>
    <Text>3</Text>
    <Actions>&lt;@IRTRANS:snd tv,3&gt;</Actions>
    <BackColor>-1</BackColor>
  </Button>
  <Button>
    <Index>43</Index>
    <Text>4</Text>
    <Actions>&lt;@IRTRANS:snd tv,4&gt;</Actions>
    <BackColor>-1</BackColor>
  </Button>
  <Button>
    <Index>60</Index>
    <Text>5</Text>
    <Actions>&lt;@IRTRANS:snd tv,5&gt;</Actions>
    <BackColor>-1</BackColor>
  </Button>
  <Button>
    <Index>61</Index>
    <Text>6</Text>
    <Actions>&lt;@IRTRANS:snd tv,6&gt;</Actions>
    <BackColor>-1</BackColor>
  </Button>
  <Button>
    <Index>62</Index>
    <Text>7</Text>
    <Actions>&lt;@IRTRANS:snd tv,7&gt;</Actions>
    <BackColor>-1</BackColor>
  </Button>
  <Button>
    <Index>63</Index>
    <Text>8</Text>
    <Actions>&lt;@IRTRANS:snd tv,8&gt;</Actions>
    <BackColor>-1</BackColor>
  </Button>
  <Button>
    <Index>80</Index>
    <Text>9</Text>
    <Actions>&lt;@IRTRANS:snd tv,9&gt;</Actions>
    <BackColor>-1</BackColor>
  </Button>
  <Button>
    <Index>81</Index>
    <Text>0</Text>
    <Actions>&lt;@IRTRANS:snd tv,0&gt;</Actions>
    <BackColor>-1</BackColor>
  </Button>
  <Button>
    <Index>82</Index>
    <Text>OK</Text>
    <Actions>&lt;@IRTRANS:snd tv,ok&gt;</Actions>
    <BackColor>-2761242</BackColor>
  </Button>
  <Button>
    <Index>83</Index>
    <Text>Guide</Text>
    <Actions>&lt;@IRTRANS:snd tv,guide&gt;</Actions>
    <BackColor>-2761242</BackColor>
  </Button>
</Settings>
