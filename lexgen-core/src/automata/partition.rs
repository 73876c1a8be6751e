//! A partition of numbers that can be refined in time proportional to the numbers named.

use crate::util::sort::SharedSort;

pub(super) struct Partition {
    /// Each block is a range of this, with its marked members first.
    members: Vec<u32>,
    position_of: Vec<u32>,
    pub block_of: Vec<u32>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    marked_end: u32,
    end: u32,
}

impl Partition {
    /// Numbers with the same label share a block. Blocks are in order of label.
    pub fn new(labels: &[u32]) -> Self {
        let mut members: Vec<u32> = (0..labels.len() as u32).collect();
        members.order_by(|&member| labels[member as usize]);
        let (mut position_of, mut block_of) = (vec![0; labels.len()], vec![0; labels.len()]);
        let mut blocks = Vec::new();
        let mut end = 0;
        for block in members.chunk_by(|&a, &b| labels[a as usize] == labels[b as usize]) {
            let start = end;
            for &member in block {
                position_of[member as usize] = end;
                block_of[member as usize] = blocks.len() as u32;
                end += 1;
            }
            blocks.push(Block { start, marked_end: start, end });
        }
        Self { members, position_of, block_of, blocks, touched: Vec::new() }
    }

    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    pub fn members(&self, block: usize) -> &[u32] {
        &self.members[self.blocks[block].start as usize..self.blocks[block].end as usize]
    }

    /// Parts the `chosen`, which are distinct, from the rest of their blocks. The smaller side of
    /// each block that splits becomes a new block, numbered after all others.
    pub fn split(&mut self, chosen: &[u32]) {
        for &member in chosen {
            let index = self.block_of[member as usize];
            let block = &mut self.blocks[index as usize];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked_end == block.start {
                self.touched.push(index);
            }
            let (from, to) = (self.position_of[member as usize], block.marked_end);
            let displaced = self.members[to as usize];
            self.members[from as usize] = displaced;
            self.position_of[displaced as usize] = from;
            self.members[to as usize] = member;
            self.position_of[member as usize] = to;
            block.marked_end += 1;
        }
        while let Some(index) = self.touched.pop() {
            let Block { start, marked_end: middle, end } = self.blocks[index as usize];
            let block = |start, end| Block { start, marked_end: start, end };
            let (small, large) = if middle - start <= end - middle {
                (block(start, middle), block(middle, end))
            } else {
                (block(middle, end), block(start, middle))
            };
            self.blocks[index as usize] = large;
            if small.start < small.end {
                for &member in &self.members[small.start as usize..small.end as usize] {
                    self.block_of[member as usize] = self.blocks.len() as u32;
                }
                self.blocks.push(small);
            }
        }
    }
}
