package ring

import "testing"

func TestSlotsWrapAroundInBothDirections(t *testing.T) {
	items := make([]int, 4)
	slots := NewSlots(items)
	for i := -9; i < 9; i++ {
		if slots.At(i) != &items[(i+12)%4] {
			t.Errorf("index %d is not slot %d", i, (i+12)%4)
		}
	}
	if none := (Slots[int]{}); slots.Len() != 4 || none.Len() != 0 {
		t.Errorf("lengths %d and %d, want 4 and 0", slots.Len(), none.Len())
	}
}
